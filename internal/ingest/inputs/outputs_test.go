package inputs

import (
	"os"
	"path/filepath"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// besideResults makes the working directory one with data, this run's output, another's that has lost its link
// latest, and a copy of a run.
func besideResults(t *testing.T) Finder {
	dir, finder := folderWith(t, "data/a.csv", "out/index.html", "out/cache/k/x.csv", "out/downloads/imf.csv",
		"out/runs/1/tables/flows.csv", "lost/runs/1/tables/flows.csv", "lost/index.html", "copy/tables/flows.csv")
	for _, run := range []string{"out/runs/1", "lost/runs/1", "copy"} {
		testkit.WriteFile(t, dir, run+"/manifest.json", `{"program": "tradeurn"}`)
	}
	t.Chdir(dir)
	for name, target := range map[string]string{
		"out/latest": "runs/1", "alias": "out", "data/tables": "../out/latest/tables",
		"data/flows.csv": "../lost/runs/1/tables/flows.csv",
	} {
		if err := os.Symlink(target, name); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	return finder
}

func TestGlobsAndWalksPassOverResults(t *testing.T) {
	finder := besideResults(t)
	expectNames(t, finder, []string{"."}, "data/a.csv")
	expectNames(t, finder, []string{"*"}, "data/a.csv")
	for _, pattern := range []string{"*/*", "./*/*.csv", "data", "data/*", "../*/*/*"} {
		expectNames(t, finder, []string{pattern}, "a.csv")
	}
	for _, pattern := range []string{"*/*/*", "*/*/*/*", "out/*"} {
		if files, err := finder.Find([]string{pattern}); fault.KindOf(err) != fault.Input {
			t.Errorf("%s gave %v, %v", pattern, files, err)
		}
	}
	expectNames(t, finder, []string{"data", "out"}, "a.csv") // as a shell expands * and */*
	expectNames(t, finder, []string{"data/a.csv", "out/cache", "out/index.html", "out/latest", "out/runs"}, "a.csv")
}

func TestResultsThatAreNamedAreRead(t *testing.T) {
	finder := besideResults(t)
	for _, pattern := range []string{
		"out/latest/tables/flows.csv", "out/latest/tables/f*", "alias/latest/tables", "data/flows.csv", "copy/tables/*",
	} {
		expectNames(t, finder, []string{pattern}, "flows.csv")
	}
	expectNames(t, finder, []string{"data", "out/downloads"}, "a.csv", "imf.csv")
}

func TestDataInTheOutputFolderIsNeverDroppedInSilence(t *testing.T) {
	dir, finder := folderWith(t, "a.csv", "out/mine.csv", "out/index.html", "theirs/manifest.json", "theirs/b.csv")
	t.Chdir(dir)
	if _, err := finder.Find([]string{"a.csv", "out"}); fault.KindOf(err) != fault.Usage {
		t.Errorf("got %v", err)
	}
	expectNames(t, finder, []string{filepath.Join("out", "*")}, "mine.csv")
	expectNames(t, finder, []string{"t*/*.csv"}, "b.csv")
}
