package pipeline

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestRetentionDeletesOnlyItsOwn(t *testing.T) {
	y := newToy(t)
	first := y.expect("published", "read shout show").Run
	theirs := []string{"runs/" + first + "/loud/notes.txt", "runs/mine/a.txt", "cache/a.blob", "b.tmp"}
	for _, name := range theirs {
		testkit.WriteFile(t, y.options.Output, name, "mine")
	}
	for i := range 4 {
		y.input = fmt.Sprint(i)
		y.expect("published", "read shout show")
	}
	for _, name := range theirs {
		testkit.Contains(t, testkit.ReadFile(t, y.path(name)), "mine")
	}
	index := testkit.ReadFile(t, y.path("index.html"))
	runs := len(y.glob("runs/*/manifest.json"))
	entries := len(y.glob("cache/*.stage"))
	if runs != 2 || entries != 6 || strings.Count(index, "<section>") != 2 {
		t.Errorf("%d runs and %d cache entries are left, with the index\n%s", runs, entries, index)
	}
}

func TestRetentionLeavesNoEmptyFolder(t *testing.T) {
	y := newToy(t)
	stages := y.stages()
	stages[1].Run = y.writing("very/very/loud.txt")
	for i := range y.options.KeepRuns + 1 {
		y.input = fmt.Sprint(i)
		_, err := Run(t.Context(), stages, y.options)
		testkit.OK(t, err)
	}
	if runs := y.glob("runs/*"); len(runs) != y.options.KeepRuns {
		t.Errorf("left %v", runs)
	}
}

func TestADeletionKilledAtAnyStepIsFinished(t *testing.T) {
	steps := strings.Fields("tables/words.parquet tables loud/word.txt loud page.html manifest.json")
	for done := range len(steps) + 1 {
		y := newToy(t)
		old := y.expect("published", "read shout show").Run
		y.input = "bye"
		y.expect("published", "read shout show")
		for _, path := range steps[:done] {
			testkit.OK(t, os.Remove(y.path("runs", old, path)))
		}

		y.options.KeepRuns = 1
		y.expect("unchanged", "")
		if !isMissing(y.path("runs", old)) {
			t.Errorf("after deleting %v, the run's folder stays", steps[:done])
		}
	}
}
