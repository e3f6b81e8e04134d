package cli

import (
	"path/filepath"
	"slices"
	"testing"

	"tradeurn/pipeline"
)

func TestTheSummaryLeadsWithWhatMattersAndPointsToTheRest(t *testing.T) {
	outcome := pipeline.Outcome{
		Folder:  filepath.Join("out", "latest"),
		Summary: []string{"data", "s", "size", "model", "new year"},
		ByStage: map[string][]string{
			"ingest": {"data"}, "estimate": {"s", "size"}, "abc": {"model"}, "changes": {"new year"},
		},
	}
	rest := "The full summary, with 2 more lines: " + filepath.Join("out", "index.html")
	results := "Results: " + outcome.Folder
	for _, c := range []struct{ askedAbout, want []string }{
		{nil, []string{"data", "new year", "s", rest, results}},
		{[]string{"abc", "estimate", "abc"}, []string{"data", "new year", "s", "size", "model", results}},
	} {
		if got := describeOutcome(outcome, c.askedAbout); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestTheSummaryGivesTheThreePlainFiguresBeforeTheOutlook(t *testing.T) {
	got := chooseFindings(map[string][]string{
		"outlook":  {"total"},
		"backtest": {"error", "gain", "coverage", "error at five years"},
	}, nil)
	if want := []string{"error", "gain", "coverage", "total"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
