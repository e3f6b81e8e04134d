package strictyaml

import (
	"errors"
	"io/fs"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

// read is the outcome of reading and checking a file with that content.
func read(t *testing.T, content string) string {
	t.Helper()
	root, err := ReadFile(testkit.WriteFile(t, t.TempDir(), "recipe.yaml", content))
	if err != nil {
		return err.Error()
	}
	values, err := Decoder{Lines: true}.Check(root, reflect.TypeFor[recipe]())
	return outcome(t, values, err)
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	for name, content := range map[string]string{
		"UTF-8":             "name: é",
		"a byte-order mark": "\uFEFFname: é\r\n",
		"Windows-1252":      "name: \xE9",
		"Cyrillic comments": "# \xCC\xE8\xF0\xE0\nname: \xE9 # \xCC\xE8\xF0\xE0",
		"UTF-16, no mark":   "n\x00a\x00m\x00e\x00:\x00 \x00\xE9\x00",
		"stray separators":  "---\n---\nname: é\n---\n# the end\n",
	} {
		if got := read(t, content); got != `{"name":"é"}` {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestBadFilesAreRefusedWithARemedy(t *testing.T) {
	testkit.Contains(t, read(t, "name: a\n---\nseed: 1"), "recipe.yaml:2: a second document starts here")
	testkit.Contains(t, read(t, "name=a\n---\nseed: 1"), "recipe.yaml:2: a second document starts here")
	testkit.Contains(t, read(t, "oven:\n\tmode: fan"), "recipe.yaml: line 2: ", "spaces, not tabs")
	testkit.Contains(t, read(t, "seed: 1\nname: \xCC\xE8\xF0\xE0"), "recipe.yaml:2: ", "save the file as UTF-8")
	testkit.Contains(t, read(t, "name: a\xE7\xE3o"), `"ação"`)
	testkit.Contains(t, read(t, "```yaml\nname: a\n```"), "Markdown; remove them")
	testkit.Contains(t, read(t, strings.Repeat("#", largestFile+1)), "recipe.yaml is larger than 16 MB")
}

func TestAnUnreadablePathIsNamedOnce(t *testing.T) {
	folder := t.TempDir()
	missing := filepath.Join(folder, "missing.yaml")
	for _, path := range []string{folder, missing} {
		_, err := ReadFile(path)
		if err == nil || strings.Count(err.Error(), path) != 1 {
			t.Errorf("%s: got %v", path, err)
		}
	}
	if _, err := ReadFile(missing); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v, want it to keep its cause", err)
	}
}
