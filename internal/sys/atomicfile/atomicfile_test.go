package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

// holds fails the test unless dir has exactly these entries, which are in sorted order.
func holds(t *testing.T, dir string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	testkit.OK(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if !slices.Equal(names, want) {
		t.Errorf("the folder holds %q, want %q", names, want)
	}
}

func reads(t *testing.T, path, want string) {
	t.Helper()
	if got := testkit.ReadFile(t, path); got != want {
		t.Errorf("%s holds %q, want %q", filepath.Base(path), got, want)
	}
}

func TestReplaceMakesFoldersAndLeavesNoTemporary(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	path := filepath.Join(dir, "state")
	for _, content := range []string{"the first, and longer", "the second"} {
		testkit.OK(t, Replace(path, []byte(content)))
		reads(t, path, content)
		holds(t, dir, "state")
	}
}

// A second name for the old file stands for a reader that has it open.
func TestReplaceNeverWritesIntoTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := testkit.WriteFile(t, dir, "state", "old")
	reader := filepath.Join(dir, "reader")
	testkit.OK(t, os.Link(path, reader))

	testkit.OK(t, Replace(path, []byte("new")))
	reads(t, path, "new")
	reads(t, reader, "old")
}

func TestAFailedWriteKeepsTheOldContent(t *testing.T) {
	dir := t.TempDir()
	path := testkit.WriteFile(t, dir, "state", "old")
	diskFull := errors.New("no space left")

	err := Swap(path, func(temporary string) error {
		testkit.WriteFile(t, temporary, "part", "half of the n")
		return diskFull
	})
	if !errors.Is(err, diskFull) {
		t.Errorf("got %v, want the writer's error", err)
	}
	reads(t, path, "old")
	holds(t, dir, "state")
}

func TestAFailedRenameIsReportedAndCleanedUp(t *testing.T) {
	dir := t.TempDir()
	inner := testkit.WriteFile(t, dir, "folder/file", "kept")
	if Replace(filepath.Dir(inner), []byte("new")) == nil {
		t.Error("a file replaced a folder")
	}
	reads(t, inner, "kept")
	holds(t, dir, "folder")
}

func TestCreateReportsWhatItCannotMake(t *testing.T) {
	dir := t.TempDir()
	file := testkit.WriteFile(t, dir, "file", "")
	for _, path := range []string{dir, filepath.Join(file, "below")} {
		if Create(path, nil) == nil {
			t.Errorf("no error for %s", path)
		}
	}
}

func TestAFolderAppearsWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "run")
	testkit.OK(t, Swap(path, func(temporary string) error {
		testkit.OK(t, Create(filepath.Join(temporary, "tables", "flows"), []byte("rows")))
		holds(t, dir, filepath.Base(temporary))
		return nil
	}))
	reads(t, filepath.Join(path, "tables", "flows"), "rows")
	holds(t, dir, "run")
}

func TestSweepRemovesOnlyTemporaries(t *testing.T) {
	dir := t.TempDir()
	testkit.OK(t, Create(temporaryPath(dir), nil))
	testkit.WriteFile(t, temporaryPath(dir), "inner/file", "")
	temporary := filepath.Base(temporaryPath(dir))
	others := []string{temporary + ".bak", ".tradeurn-notes.tmp", "copy of " + temporary, "data.tmp"}
	for _, name := range others {
		testkit.WriteFile(t, dir, name, "")
	}

	Sweep(dir)
	holds(t, dir, others...)
}

func TestAMissingFolderNeedsNoSweepAndNoSync(t *testing.T) {
	dir := t.TempDir()
	Sweep(filepath.Join(dir, "missing"))
	SyncDir(filepath.Join(dir, "missing"))
	holds(t, dir)
}
