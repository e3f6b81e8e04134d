package inputs

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func TestFind(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"b.csv", "a.csv", "sub/c.csv", "notes.md", ".hidden/d.csv", "out/e.csv", "old/latest/manifest.json"} {
		testkit.WriteFile(t, dir, name, "x")
	}
	finder := Finder{Output: filepath.Join(dir, "out"), Skip: func(name string) bool { return strings.HasSuffix(name, ".md") }}
	sources, err := finder.Find([]string{filepath.Join(dir, "b*"), dir})
	testkit.OK(t, err)
	var names []string
	for _, source := range sources {
		names = append(names, source.Name)
	}
	if got := fmt.Sprint(names); got != "[b.csv a.csv sub/c.csv]" {
		t.Errorf("found %s", got)
	}
	for _, missing := range []string{filepath.Join(dir, "z.csv"), filepath.Join(dir, "z*"), t.TempDir()} {
		if _, err := finder.Find([]string{missing}); fault.KindOf(err) != fault.Input {
			t.Errorf("%s gave %v", missing, err)
		}
	}
}

func TestAFileBeingCopiedIsNotTakenForAShortOne(t *testing.T) {
	sources := []File{{Path: testkit.WriteFile(t, t.TempDir(), "a.csv", "first half")}}
	testkit.OK(t, Hash(t.Context(), sources, 1, parallel.Pool{}))
	read := func(failure error) error { return Read(sources[0], func(io.ReaderAt) error { return failure }) }
	testkit.OK(t, read(nil))

	copying, err := os.OpenFile(sources[0].Path, os.O_APPEND|os.O_WRONLY, 0)
	testkit.OK(t, err)
	if err := read(nil); runtime.GOOS == "linux" && fault.KindOf(err) != fault.Retry {
		t.Errorf("a stalled copy gave %v", err)
	}
	_, err = copying.WriteString(", second half")
	testkit.OK(t, err)
	testkit.OK(t, copying.Close())
	if err := read(fault.Inputf("cut short")); fault.KindOf(err) != fault.Retry {
		t.Errorf("a file that grew gave %v", err)
	}
}
