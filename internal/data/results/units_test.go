package results

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

// The source is read, and not a list of types, so that a new table cannot be forgotten.
func TestEveryColumnOfRealNumbersHasAUnit(t *testing.T) {
	paths, err := filepath.Glob("*.go")
	testkit.OK(t, err)
	files := token.NewFileSet()
	columns := 0
	for _, path := range paths {
		file, err := parser.ParseFile(files, path, nil, 0)
		testkit.OK(t, err)
		for node := range ast.Preorder(file) {
			field, isField := node.(*ast.Field)
			if !isField || field.Tag == nil || types.ExprString(field.Type) != "float64" {
				continue
			}
			columns++
			if !strings.Contains(field.Tag.Value, `unit:"`) {
				t.Errorf("%s: %s has no unit", files.Position(field.Pos()), field.Names[0])
			}
		}
	}
	if columns == 0 {
		t.Error("no column was found")
	}
}
