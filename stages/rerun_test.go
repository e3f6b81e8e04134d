package stages_test

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// The stage changes compares each run with the one before, so it runs whenever anything does.
func TestOnlyWhatDependsOnAChangeReruns(t *testing.T) {
	input := folder(t, "a.csv", keyedPanel())
	output := t.TempDir()
	var set []string
	ran := func() string {
		all := stagesWith(t, input, set...)
		all[len(all)-1].Run = func(context.Context, *pipeline.Job) error { return nil } // drawing is slow
		outcome, err := pipeline.Run(t.Context(), all, pipeline.Options{Output: output})
		testkit.OK(t, err)
		var manifest struct {
			Stages []struct{ Name, Status string }
		}
		testkit.OK(t, json.Unmarshal([]byte(testkit.ReadFile(t, outcome.Folder, "manifest.json")), &manifest))
		var names []string
		for _, stage := range manifest.Stages {
			if stage.Status == "ran" {
				names = append(names, stage.Name)
			}
		}
		return strings.Join(names, " ")
	}
	ran()

	for _, change := range []struct{ key, want string }{
		{key: "stages.report.title", want: "changes report"},
		{key: "stages.events.list", want: "events changes report"},
		{key: "groups", want: "groups backtest_outlook outlook events changes report"},
	} {
		set = append(set, change.key+"="+otherValues[change.key])
		if got := ran(); got != change.want {
			t.Errorf("after a change to %s, these ran: %s", change.key, got)
		}
	}
}

func TestTheReadingOfOneFileCountsItsMegabytes(t *testing.T) {
	padded := keyedPanel() + strings.Repeat(strings.Repeat(" ", 999)+"\n", 2500)
	var counts [][2]int
	job := &pipeline.Job{}
	job.Progress = func(task string, done, total int) {
		if task == "reading megabytes" {
			counts = append(counts, [2]int{done, total})
		}
	}
	resultOf(t, stagesWith(t, folder(t, "a.csv", padded))[0], job)
	if !slices.Equal(counts, [][2]int{{1, 2}, {2, 2}}) {
		t.Errorf("the counts were %v", counts)
	}
}
