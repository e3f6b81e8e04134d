package internal

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

const architecture = "docs/architecture.md"

// declarations gives each package's folder the names that it declares outside its tests, methods as Type.Method.
func declarations(t *testing.T) map[string]map[string]bool {
	byFolder := map[string]map[string]bool{}
	for _, source := range sourceFiles(t, ".go") {
		if strings.HasSuffix(source, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), source, readSource(t, source), 0)
		testkit.OK(t, err)
		folder := path.Dir(source)
		if byFolder[folder] == nil {
			byFolder[folder] = map[string]bool{}
		}
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.FuncDecl:
				byFolder[folder][receiverPrefix(node)+node.Name.Name] = true
			case *ast.TypeSpec:
				byFolder[folder][node.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range node.Names {
					byFolder[folder][name.Name] = true
				}
			}
		}
	}
	return byFolder
}

// receiverPrefix is "Type." for a method, and empty for a function.
func receiverPrefix(function *ast.FuncDecl) string {
	if function.Recv == nil {
		return ""
	}
	for node := range ast.Preorder(function.Recv.List[0].Type) {
		if name, isName := node.(*ast.Ident); isName {
			return name.Name + "."
		}
	}
	return ""
}

func TestTheArchitectureListsEveryPackage(t *testing.T) {
	page := readSource(t, architecture)
	for folder := range declarations(t) {
		if !strings.Contains(page, "`"+strings.TrimPrefix(folder, "internal/")+"`") {
			t.Errorf("%s does not list %s", architecture, folder)
		}
	}
}

func TestTheArchitectureNamesOnlyWhatExists(t *testing.T) {
	exists := map[string]bool{}
	for folder, names := range declarations(t) {
		for name := range names {
			exists[path.Base(folder)+"."+name] = true
		}
	}
	qualified := regexp.MustCompile("`([a-z]+\\.[A-Z][\\w.]*)`")
	named := qualified.FindAllStringSubmatch(readSource(t, architecture), -1)
	if len(named) == 0 {
		t.Fatalf("%s names no function", architecture)
	}
	for _, match := range named {
		if !exists[match[1]] {
			t.Errorf("%s names %s, which does not exist", architecture, match[1])
		}
	}
}
