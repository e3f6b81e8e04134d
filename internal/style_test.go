package internal

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

// mostUnnamed is how many values may stand side by side without names, in a struct literal or an assignment.
const mostUnnamed = 3

// lapse is a place where the code departs from the rules of docs/development.md.
type lapse struct {
	at      token.Pos
	message string
}

func TestStyleOfGoCode(t *testing.T) {
	files := token.NewFileSet()
	for _, path := range sourceFiles(t, ".go") {
		file, err := parser.ParseFile(files, path, readSource(t, path), parser.ParseComments)
		testkit.OK(t, err)
		if ast.IsGenerated(file) {
			continue
		}
		for _, found := range lapsesIn(file, strings.HasSuffix(path, "_test.go")) {
			t.Errorf("%s: %s", files.Position(found.at), found.message)
		}
	}
}

func TestStyleOfLines(t *testing.T) {
	const columns, tab = 120, "    "
	for _, path := range sourceFiles(t, ".go", ".py", ".js", ".css", ".html", ".sh", ".ci/run", ".ci/install") {
		source := readSource(t, path)
		isLibrary := strings.HasSuffix(path, ".min.js") // as its authors publish it
		if isLibrary || strings.HasPrefix(source, "// Code generated") {
			continue
		}
		for i, line := range strings.Split(source, "\n") {
			if width := len([]rune(strings.ReplaceAll(line, "\t", tab))); width > columns {
				t.Errorf("%s:%d: the line has %d columns, more than %d", path, i+1, width, columns)
			}
		}
	}
}

func TestTheStyleCheckKnowsALapse(t *testing.T) {
	for code, want := range map[string]int{
		"if err := f(); err != nil {}":       0,
		"if err = f(); err != nil {}":        0,
		"if x, ok := m[k]; ok {}":            0,
		"a, b = b, a":                        0,
		"n, m := len(a), float64(b)":         0,
		"_ = T{1, 2, 3}":                     0,
		"_ = []int{1, 2, 3, 4}":              0,
		"type T struct{ hidden int }":        0,
		"if f(); x {}":                       1,
		"if n++; n > 1 {}":                   1,
		"if x = f(); x > 0 {}":               1,
		"if x := f(); y {}":                  1,
		"switch f(); x {}":                   1,
		"a, b = append(a, 1), 2":             1,
		"a, b, c, d := 1, 2, 3, 4":           1,
		"_ = T{1, 2, 3, 4}":                  1,
		"_ = []T{{1, 2, 3, 4}}":              1,
		"type T struct{ Unexplained int }":   1,
		"if x, err = f(), g(); err != nil{}": 1,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p\nfunc _() {\n"+code+"\n}", 0)
		testkit.OK(t, err)
		if found := lapsesIn(file, false); len(found) != want {
			t.Errorf("%s: found %v, want %d", code, found, want)
		}
	}
}

func lapsesIn(file *ast.File, isTest bool) []lapse {
	var found []lapse
	report := func(node ast.Node, message string) {
		found = append(found, lapse{node.Pos(), message})
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.IfStmt:
			if node.Init != nil && !onlyPrepares(node.Init, node.Cond) {
				report(node, "an action hides in the if; give it a statement of its own")
			}
		case *ast.SwitchStmt:
			if node.Init != nil && !onlyPrepares(node.Init, node.Body) && !onlyPrepares(node.Init, node.Tag) {
				report(node, "an action hides in the switch; give it a statement of its own")
			}
		case *ast.AssignStmt:
			if len(node.Rhs) > mostUnnamed || len(node.Rhs) > 1 && slices.ContainsFunc(node.Rhs, holdsCall) {
				report(node, "several actions share an assignment; give each a statement of its own")
			}
		case *ast.CompositeLit:
			if hasUnnamedFields(node) {
				report(node, "name the fields of a long literal")
			}
		case *ast.TypeSpec:
			if name := unexplainedField(node); name != nil && !isTest {
				report(name, "say what the field "+name.Name+" means, and in which unit")
			}
		}
		return true
	})
	return found
}

// onlyPrepares reports whether a statement only names a value for the test that follows it, or catches an error.
func onlyPrepares(statement ast.Stmt, test ast.Node) bool {
	assignment, isAssignment := statement.(*ast.AssignStmt)
	if !isAssignment || test == nil {
		return false
	}
	return slices.ContainsFunc(assignment.Lhs, func(target ast.Expr) bool {
		name, isName := target.(*ast.Ident)
		return isName && (assignment.Tok == token.DEFINE || name.Name == "err") && mentions(test, name.Name)
	})
}

func mentions(tree ast.Node, name string) bool {
	for node := range ast.Preorder(tree) {
		if identifier, is := node.(*ast.Ident); is && identifier.Name == name {
			return true
		}
	}
	return false
}

// holdsCall passes over len and conversions to Go's own types, which do no work.
func holdsCall(expression ast.Expr) bool {
	for node := range ast.Preorder(expression) {
		call, isCall := node.(*ast.CallExpr)
		if !isCall {
			continue
		}
		name := types.ExprString(call.Fun)
		_, converts := types.Universe.Lookup(name).(*types.TypeName)
		if !converts && name != "len" {
			return true
		}
	}
	return false
}

// hasUnnamedFields takes any named type for a struct. It also looks at the elements of a list or a map of such.
func hasUnnamedFields(literal *ast.CompositeLit) bool {
	switch container := literal.Type.(type) {
	case *ast.ArrayType:
		return isNamed(container.Elt) && slices.ContainsFunc(literal.Elts, isLongAndUnnamed)
	case *ast.MapType:
		return isNamed(container.Value) && slices.ContainsFunc(literal.Elts, isLongAndUnnamed)
	}
	return isNamed(literal.Type) && isLongAndUnnamed(literal)
}

func isNamed(typ ast.Expr) bool {
	switch typ := typ.(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr:
		return true
	case *ast.StarExpr:
		return isNamed(typ.X)
	}
	return false
}

func isLongAndUnnamed(element ast.Expr) bool {
	if entry, isEntry := element.(*ast.KeyValueExpr); isEntry {
		element = entry.Value
	}
	literal, isLiteral := element.(*ast.CompositeLit)
	if !isLiteral || len(literal.Elts) <= mostUnnamed {
		return false
	}
	_, named := literal.Elts[0].(*ast.KeyValueExpr)
	return !named
}

// unexplainedField returns the first exported field of an exported struct that has no comment, or nil.
func unexplainedField(spec *ast.TypeSpec) *ast.Ident {
	structure, isStruct := spec.Type.(*ast.StructType)
	if !isStruct || !spec.Name.IsExported() {
		return nil
	}
	for _, field := range structure.Fields.List {
		exported := slices.IndexFunc(field.Names, (*ast.Ident).IsExported)
		if exported >= 0 && field.Doc == nil && field.Comment == nil {
			return field.Names[exported]
		}
	}
	return nil
}
