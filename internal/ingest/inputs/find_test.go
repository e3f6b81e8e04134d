package inputs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// folderWith returns a folder of files, and a finder that writes to its subfolder out and skips documents.
func folderWith(t *testing.T, names ...string) (string, Finder) {
	dir := t.TempDir()
	for _, name := range names {
		testkit.WriteFile(t, dir, name, "x")
	}
	isDocument := func(name string) bool { return strings.HasSuffix(name, ".md") }
	return dir, Finder{Output: filepath.Join(dir, "out"), Skip: isDocument}
}

func expectNames(t *testing.T, finder Finder, patterns []string, want ...string) {
	t.Helper()
	files, err := finder.Find(patterns)
	testkit.OK(t, err)
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	if !slices.Equal(names, want) {
		t.Errorf("found %q, want %q", names, want)
	}
}

func TestFindKeepsThePatternsOrderAndPassesOverWhatIsNoData(t *testing.T) {
	dir, finder := folderWith(t,
		"b.csv", "a.csv", "sub/c.csv", "notes.md", ".hidden/d.csv", "out/e.csv", "old/latest/manifest.json")
	expectNames(t, finder, []string{filepath.Join(dir, "b*"), dir}, "b.csv", "a.csv", "sub/c.csv")
	expectNames(t, finder, []string{filepath.Join(dir, "*")}, "a.csv", "b.csv", "sub/c.csv")
}

func TestAFileNamedOutrightIsAlwaysTaken(t *testing.T) {
	dir, finder := folderWith(t, "notes.md", "a[1].csv", "a1.csv", "out/e.csv")
	for _, name := range []string{"notes.md", "a[1].csv", "out/e.csv"} {
		expectNames(t, finder, []string{filepath.Join(dir, name)}, filepath.Base(name))
	}
}

func TestFilesOfOneNameAreToldApartByTheirFolders(t *testing.T) {
	dir, finder := folderWith(t, "x/a.csv", "x/b.csv", "y/a.csv")
	t.Chdir(dir)
	expectNames(t, finder, []string{"x", "y", filepath.Join(dir, "x", "b.csv")}, "x/a.csv", "b.csv", "y/a.csv")
}

func TestLinksAreFollowedButNotInACircle(t *testing.T) {
	dir, finder := folderWith(t, "data/sub/a.csv", "elsewhere/b.csv")
	link := func(name, target string) {
		if err := os.Symlink(filepath.Join(dir, target), filepath.Join(dir, name)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	link("data/more", "elsewhere")
	link("data/sub/up", "data")
	link("data/broken.md", "gone")
	patterns := []string{filepath.Join(dir, "data")}
	expectNames(t, finder, patterns, "more/b.csv", "sub/a.csv")

	link("data/broken.csv", "gone")
	if _, err := finder.Find(patterns); fault.KindOf(err) != fault.Input {
		t.Errorf("a broken link to data gave %v", err)
	}
}

func TestFindRefusesAPatternThatGivesNoData(t *testing.T) {
	dir, finder := folderWith(t, "a.csv", "out/e.csv", "old/latest/manifest.json")
	for _, c := range []struct {
		pattern string
		kind    fault.Kind
		message string
	}{
		{filepath.Join(dir, "z.csv"), fault.Input, "cannot read the input"},
		{filepath.Join(dir, "z*"), fault.Input, "no file matches"},
		{t.TempDir(), fault.Input, "holds no data file"},
		{os.DevNull, fault.Input, "is a pipe or a device"},
		{filepath.Join(dir, "a["), fault.Usage, "not a valid pattern"},
		{filepath.Join(dir, "out"), fault.Usage, "both an input and an output"},
		{filepath.Join(dir, "old"), fault.Usage, "both an input and an output"},
	} {
		_, err := finder.Find([]string{c.pattern})
		if fault.KindOf(err) != c.kind || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%s gave %v", c.pattern, err)
		}
	}
}
