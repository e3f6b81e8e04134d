package changes_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
)

var originFlows = []string{"2019 B C 60", "2019 B D 40", "2019 C B 10", "2019 D B 5"}

// aYearOn returns a run up to 2019, and one with 2020 too, in which D reports nothing and A is new.
func aYearOn(origin ...string) (before, now changes.Run) {
	before = madeFrom(runOf(originFlows...), "v1", "a.csv", "x", "stages.ingest.cif_factor=1")
	before.Complete = []int{2019}
	arrived := []string{"2020 A B 1", "2020 B C 150", "2020 B D 50", "2020 C B 7"}
	now = madeFrom(runOf(slices.Concat(origin, arrived)...), "v1", "a.csv", "y", "stages.ingest.cif_factor=1")
	now.Complete = []int{2019, 2020}
	return before, now
}

func storedOutlook() table.Source {
	row := func(level, exporter, importer string, actual, q05, q50, q95 float64) results.Outlook {
		return results.Outlook{
			Measure: results.Value, Level: level, Exporter: exporter, Importer: importer, Origin: 2019, Year: 2020,
			Actual: actual, Q05: q05, Q50: q50, Q95: q95,
		}
	}
	later := row(results.PairLevel, "B", "C", 60, 1, 2, 3)
	later.Year = 2021
	return table.Of(table.From([]results.Outlook{
		row(results.GroupLevel, results.World, results.World, 115, 100, 120, 210),
		row(results.EconomyLevel, "B", results.World, 100, 90, 100, 110),
		row(results.PairLevel, "B", "C", 60, 50, 70, 100),
		row(results.PairLevel, "B", "D", 40, 30, 45, 50),
		row(results.PairLevel, "C", "B", 10, 8, 9, 12),
		row(results.PairLevel, "D", "B", 5, 4, 5, 6),
		later,
	}))
}

func scored(t *testing.T, before, now changes.Run, stored table.Source) changes.Story {
	t.Helper()
	story := storyOf(before, now)
	var err error
	story.Past, err = changes.ScoreForecasts("yesterday", before, now, stored)
	testkit.OK(t, err)
	return story
}

// The medians are off by 80 + 5 + 2, and no change by 90 + 10 + 3. Only B to D, 40 of 110, is in its range.
func TestTheOutlookIsScoredAsByHand(t *testing.T) {
	before, now := aYearOn("2019 B C 60", "2019 B D 40", "2019 C B 10", "2019 D B 28")
	story := scored(t, before, now, storedOutlook())
	testkit.Near(t, "the point score", story.Past.Scores[0].PointScore, 87.0/103, 1e-12)
	wantLines(t, story.Summary()[2:],
		"Total trade was $208 million in 2020, inside the last run's 90% range of $100 million to $210 million.",
		"The last run's 90% ranges for 2020 held 1 of 3 flows (33.3%, or 36.4% by trade). "+
			"Its median's error was 16% less than that of assuming no change from 2019. "+
			"It set out from 2019, which has since been revised in 1 flow, by 20.0% of its trade.",
		"Largest miss: Trade from B to C was $150 million in 2020, "+
			"above the last run's 90% range of $50.0 million to $100 million.")
	if misses := story.Figures(story.Past.Scores[0], results.PastMiss); len(misses) != 2 || misses[1].Beyond != -1 {
		t.Errorf("the misses are %+v", misses)
	}
}

// B's shares become 0.75 and 0.25, and C's stays 1. The medians are off by 2 × 0.05, and no change by 2 × 0.15.
func TestTheCalibratedSharesAreScoredWithoutAnOutlook(t *testing.T) {
	share := func(horizon int, exporter, importer string, actual, q05, q50, q95 float64) results.Forecast {
		return results.Forecast{
			Horizon: horizon, Exporter: exporter, Importer: importer, Actual: actual, Q05: q05, Q50: q50, Q95: q95,
		}
	}
	stored := table.Of(
		table.From([]results.ForecastRun{
			{Model: results.Paper, Origin: 2019},
			{Model: results.Calibrated, Origin: 2019, Horizon: 1},
			{Model: results.Calibrated, Origin: 2019, Horizon: 5},
		}),
		table.From([]results.Forecast{
			share(0, "B", "C", 0.6, 0, 0.6, 1),
			share(1, "B", "C", 0.6, 0.5, 0.7, 0.8),
			share(1, "B", "D", 0.4, 0.28, 0.3, 0.5),
			share(1, "C", "B", 1, 1-1e-9, 1, 1-1e-9),
			share(1, "C", "D", 0, 0, 0, 0),
			share(1, "D", "B", 1, 1, 1, 1),
			share(5, "B", "C", 0.6, 0, 0.6, 1),
		}))
	before, now := aYearOn(originFlows...)
	past := scored(t, before, now, stored).Past
	score := past.Scores[0]
	if len(past.Scores) != 1 || score.Outcomes != 3 || score.Inside != 2 || score.OriginChanged != 0 {
		t.Errorf("got %+v", past.Scores)
	}
	testkit.Near(t, "coverage by trade", score.CoverageWeighted, 70.0/110, 1e-12)
	testkit.Near(t, "the point score", score.PointScore, 1.0/3, 1e-12)
	testkit.Near(t, "the miss", past.Figures[len(past.Figures)-1].Beyond, -0.03*200, 1e-12)
}

func TestOnlyWhatANewCompleteYearShowsWholeIsScored(t *testing.T) {
	before, now := aYearOn(originFlows...)
	now.Panel.SetPartial(2020, panel.Partial{Exporters: []int{0, 2, 3}, Importers: []int{0, 1, 2, 3}}) // B's exports
	story := scored(t, before, now, storedOutlook())
	if score := story.Past.Scores[0]; score.Outcomes != 2 || story.Totals(score) != nil {
		t.Errorf("got %+v", story.Past)
	}

	for _, complete := range [][]int{{2019}, {2019, 2020}} {
		before.Complete = complete
		now.Complete = complete
		if past := scored(t, before, now, storedOutlook()).Past; past.Scores != nil {
			t.Errorf("with %v complete in both runs, got %+v", complete, past)
		}
	}
}

func TestAMedianIsNotScoredAgainstNoError(t *testing.T) {
	before, now := aYearOn(originFlows...)
	now.Panel = runOf(append(slices.Clone(originFlows), "2020 B C 60", "2020 B D 40")...).Panel
	story := scored(t, before, now, storedOutlook())
	if score := story.Past.Scores[0]; !math.IsNaN(score.PointScore) {
		t.Errorf("got %+v", score)
	}
	testkit.Contains(t, fmt.Sprint(story.Summary()), "Next to nothing changed from 2019")
}

func TestAForecastOfOtherFlowsIsNotScored(t *testing.T) {
	for origin, isScored := range map[string]bool{"2019 D B 5": true, "2019 D B 6": false} {
		before, now := aYearOn(append(slices.Clone(originFlows[:3]), origin)...)
		now.MadeFrom.Settings["stages.ingest.cif_factor"] = "2"
		past, err := changes.ScoreForecasts("yesterday", before, now, storedOutlook())
		if (err == nil) != isScored || (past.Scores != nil) != isScored {
			t.Errorf("%s gave %+v and %v", origin, past, err)
		}
	}
}
