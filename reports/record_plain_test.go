package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func TestTheRecordOpensWithPlainFiguresAndStatesTheLargestFlowsMiss(t *testing.T) {
	f := newFixture().withRecord()
	edit(t, f, func(rows []results.BacktestSummary) {
		own := &rows[3]
		own.LargestScore, own.LargestPointScore, own.LargestCoverage90 = 0.88, 1.16, 0.8
		own.LargestPointScoreWeighted, own.LargestCoverage90Weighted = 0.9, 0.9
		rows[4].LargestScore, rows[5].LargestScore = 0.8, 1
	})
	page := f.show(t)
	plain, _, _ := strings.Cut(page.text("track-record"), "The scores in full")
	lacks(t, plain, "CRPS")
	testkit.Contains(t, plain, "They held between 80.0% and 89.0% of the time.",
		"no change? Its error was between 10% smaller and 16% larger.",
		"at random? Its error was between 13% smaller and 10% larger.",
		"Caution: The record of export shares 5 years ahead rests on little", "a simple rival did better in 1.")
	wantText(t, page.rows("record-plain")[2], "Export shares | 5 | 86.0% | 4% larger | 7% smaller")
	testkit.Contains(t, strings.Join(page.rows("record-misses"), "\n"),
		"Shares of the 100 largest flows | 5 | The ranges held too seldom (80.0%). "+
			"The median did little or no better than no change (error 16% larger). "+
			"A simple rival did better (error 10% larger against “Resampled past changes”).")
	wantLines(t, page.points(page.figure("track_record").chart.Panels[0], "5 years ahead"), "0.86,0", "0.8,1")
}

func TestEachShortfallTurnsAtItsThreshold(t *testing.T) {
	for _, test := range []struct {
		held, median, score float64
		want                string
	}{
		{0.87, 0.974, 1.004, "none shows"},
		{0.93, 0.9, 0.9, "none shows"},
		{0.869, 0.9, 0.9, "too seldom in 1."},
		{0.931, 0.9, 0.9, "needlessly wide in 1."},
		{0.9, 0.976, 0.9, "no better than no change in 1."},
		{0.9, 0.9, 1.006, "rival did better in 1."},
	} {
		var p plainRecord
		p.Level, p.Rival.Score = results.PairLevel, 1
		p.Coverage90, p.PointScore, p.Score = test.held, test.median, test.score
		testkit.Contains(t, missesInWords([]plainRecord{p}), test.want)
	}
}

func TestTheRecordsTitlesCountWinsAndOutcomesAboveTheMedian(t *testing.T) {
	f := newFixture().withRecord()
	wantText(t, f.show(t).figure("backtest_by_year").Title,
		"The calibrated forecast had the least error in all 3 yearly tests")
	edit(t, f, func(rows []results.Backtest) { rows[2].Score = 0.79 })
	page := f.show(t)
	testkit.Contains(t, page.figure("backtest_by_year").Title, "in 2 of 3 yearly tests")
	testkit.Contains(t, page.figure("backtest_pit").Title, "1 year ahead, 55.0% of outcomes lay above the median")
}

func TestARivalWithNextToNoErrorGivesNoRatio(t *testing.T) {
	for score, want := range map[float64]string{0.004: "had next to no error", 0.005: "error 100% larger"} {
		var p plainRecord
		p.Score, p.Rival.Score = 0.01, score
		testkit.Contains(t, missesListing([]plainRecord{p}).Rows[0][2].Text, want)
	}
}
