package pipeline

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// chain has a stage that is unfit unless years is over 1, one that needs it, and one that only uses both.
func chain(years int, ran *[]string) []Stage {
	run := func(_ context.Context, job *Job) error {
		*ran = append(*ran, job.Stage)
		if job.Stage == "fit" && years == 1 {
			job.Summaryf("half done")
			return fault.Unfitf("it needs two years.")
		}
		job.Files = map[string][]byte{job.Stage + ".txt": fmt.Append(nil, job.Earlier)}
		return nil
	}
	return []Stage{
		{Name: "fit", Settings: years, Run: run},
		{Name: "draw", Needs: []string{"fit"}, Run: run},
		{Name: "show", Uses: []string{"fit", "draw"}, Presents: true, Run: run},
	}
}

func TestAnUnfitStageIsSkippedUnlessItIsDemanded(t *testing.T) {
	output := t.TempDir()
	try := func(years int, only ...string) (outcome Outcome, stagesRun string, err error) {
		var ran []string
		outcome, err = Run(t.Context(), chain(years, &ran), Options{Output: output, Only: only, KeepRuns: 5})
		return outcome, strings.Join(ran, " "), err
	}

	outcome, ran, err := try(1)
	testkit.OK(t, err)
	if ran != "fit show" || outcome.Warnings != 2 || len(outcome.Summary) != 0 {
		t.Errorf("ran %s, and got %+v", ran, outcome)
	}
	testkit.Contains(t, testkit.ReadFile(t, output, "latest", "show.txt"),
		"The stage fit is skipped: it needs two years.}", "The stage draw is skipped: it needs fit.")
	testkit.Contains(t, testkit.ReadFile(t, output, "latest", manifestName), `"status": "skipped"`)

	for _, only := range [][]string{nil, {"show"}} {
		if outcome, _, err := try(1, only...); err != nil || outcome.Status != statusUnchanged {
			t.Errorf("with %v: %+v, %v", only, outcome, err)
		}
	}
	for _, name := range []string{"fit", "draw"} {
		if _, _, err := try(1, name); fault.KindOf(err) != fault.Input {
			t.Errorf("asked for %s: %v", name, err)
		}
	}
	if _, ran, err := try(2); err != nil || ran != "fit draw show" {
		t.Errorf("with more data, ran %s: %v", ran, err)
	}
	if outcome, ran, err := try(1); err != nil || ran != "" || outcome.Warnings != 2 {
		t.Errorf("from the cache, ran %s: %+v, %v", ran, outcome, err)
	}
}
