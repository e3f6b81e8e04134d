package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// scores puts a model's other scores at set distances from its CRPS and its 90% coverage.
func scores(crps, coverage90 float64) results.Scores {
	return results.Scores{
		CRPS:               crps,
		Score:              10 * crps,
		ScoreWeighted:      10*crps + 0.05,
		Coverage50:         coverage90 - 0.4,
		Coverage80:         coverage90 - 0.1,
		Coverage90:         coverage90,
		Coverage90Weighted: coverage90 + 0.03,
		Brier:              crps / 2,
		Flows:              1234,
	}
}

// withRecord has three models at the horizons 1 and 5. The calibrated one is the best at both.
func (f *fixture) withRecord() *fixture {
	set(f,
		results.BacktestSummary{
			Model:            results.Calibrated,
			Horizon:          1,
			FirstOrigin:      1994,
			LastOrigin:       2003,
			Scores:           scores(0.07, 0.89),
			Gain:             0.125,
			GainLow:          0.02,
			GainHigh:         0.2,
			PartnersCoverage: 0.81,
			HHICoverage:      0.93,
		},
		results.BacktestSummary{Model: results.Bootstrap, Horizon: 1, Scores: scores(0.08, 0.85)},
		results.BacktestSummary{Model: results.Persistence, Horizon: 1, Scores: scores(0.1, 0.42)},
		results.BacktestSummary{
			Model:            results.Calibrated,
			Horizon:          5,
			FirstOrigin:      1999,
			LastOrigin:       1999,
			Scores:           scores(0.084, 0.86),
			Gain:             nan,
			GainLow:          nan,
			GainHigh:         nan,
			PartnersCoverage: 0.72,
			HHICoverage:      0.95,
		},
		results.BacktestSummary{Model: results.Bootstrap, Horizon: 5, Scores: scores(0.09, 0.8)},
		results.BacktestSummary{Model: results.Persistence, Horizon: 5, Scores: scores(0.1, 0.41)},
	)
	set(f,
		results.Backtest{Model: results.Calibrated, Horizon: 1, Origin: 2002, Scores: scores(0.0625, 0.9)},
		results.Backtest{Model: results.Calibrated, Horizon: 1, Origin: 2003, Scores: scores(0.08, 0.88)},
		results.Backtest{Model: results.Paper, Horizon: 1, Origin: 2003, Scores: scores(0.3, 0.5)},
		results.Backtest{Model: results.Calibrated, Horizon: 5, Origin: 1999, Scores: scores(0.084, 0.86)},
	)
	set(f, []results.BacktestCountry{
		{Model: results.Calibrated, Horizon: 1, Country: "DNK", Origins: 10, Scores: scores(0.066, 0.91)},
		{Model: results.Calibrated, Horizon: 1, Country: "FIN", Origins: 2, Scores: scores(nan, 1)},
		{Model: results.Bootstrap, Horizon: 1, Country: "DNK", Origins: 10, Scores: scores(0.09, 0.7)},
	}...)
	set(f,
		results.BacktestSize{Model: results.Calibrated, Horizon: 5, Size: "1% to 10%", Scores: scores(0.075, 0.87)},
		results.BacktestSize{Model: results.Bootstrap, Horizon: 5, Size: "1% to 10%", Scores: scores(0.09, 0.8)},
	)
	set(f,
		results.BacktestPIT{Model: results.Calibrated, Horizon: 1, Low: 0, High: 0.5, Share: 0.45},
		results.BacktestPIT{Model: results.Calibrated, Horizon: 1, Low: 0.5, High: 1, Share: 0.55},
		results.BacktestPIT{Model: results.Bootstrap, Horizon: 1, Low: 0, High: 1, Share: 1},
		results.BacktestPIT{Model: results.Calibrated, Horizon: 5, Low: 0, High: 1, Share: 1},
	)
	return f
}

func TestEachHorizonGetsItsOwnVerdict(t *testing.T) {
	testkit.Contains(t, newFixture().withRecord().show(t).text("forecasts"),
		"\nTested 1 year ahead from 1994–2003, the calibrated forecast beat every baseline. "+
			"Its 90% ranges held 89.0% of outcomes, and its error was 0.70 times that of assuming no change. "+
			"Its gain over resampled past changes, 12.5% (95% interval 2.0% to 20.0%), is more than chance. "+
			"For the number of markets the ranges held 81.0%, and for concentration 93.0%.\n"+
			"Tested 5 years ahead from 1999, the calibrated forecast beat every baseline. "+
			"Its 90% ranges held 86.0% of outcomes, and its error was 0.84 times that of assuming no change. "+
			"For the number of markets the ranges held 72.0%, and for concentration 95.0%.\n")
}

func TestTheOutcomeFollowsTheLeastError(t *testing.T) {
	const beatenBy = "was beaten on this data by the baseline "
	for _, test := range []struct {
		calibrated, bootstrap, paper float64
		want                         string
	}{
		{calibrated: 1, bootstrap: 2, paper: 1.0001, want: "beat every baseline"},
		{calibrated: 1, bootstrap: 2, paper: nan, want: "beat every baseline"},
		{calibrated: 1, bootstrap: 1, paper: 2, want: "only tied with the best baseline"},
		{calibrated: 1, bootstrap: 2, paper: 1, want: "only tied with the best baseline"},
		{calibrated: 2, bootstrap: 1, paper: 3, want: beatenBy + "“Resampled past changes”"},
		{calibrated: 3, bootstrap: 2, paper: 1, want: beatenBy + "“The paper's”"},
		{calibrated: 1, bootstrap: 1, paper: 0.9999, want: beatenBy + "“The paper's”"},
	} {
		r := report{record: []results.BacktestSummary{
			{Model: results.Calibrated, Horizon: 1, Scores: results.Scores{CRPS: test.calibrated}},
			{Model: results.Bootstrap, Horizon: 1, Scores: results.Scores{CRPS: test.bootstrap}},
			{Model: results.Paper, Horizon: 1, Scores: results.Scores{CRPS: test.paper}},
		}}
		testkit.Contains(t, r.horizonRecords()[0].verdict(), "the calibrated forecast "+test.want+". ")
	}
}

func TestAnUndefinedScoreIsNotQuoted(t *testing.T) {
	record := horizonRecord{calibrated: results.BacktestSummary{Model: results.Calibrated, Scores: scores(nan, 0.9)}}
	testkit.Contains(t, record.verdict(), "held 90.0% of outcomes.")
	lacks(t, record.verdict(), "its error")
}

func TestAGainIsMoreThanChanceOnlyIfItsIntervalExcludesZero(t *testing.T) {
	const subject = "Its gain over resampled past changes"
	for _, test := range []struct {
		low, gain, high float64
		want            string
	}{
		{low: 0.01, gain: 0.1, high: 0.2, want: ", 10.0% (95% interval 1.0% to 20.0%), is more than chance."},
		{low: 0, gain: 0.1, high: 0.2, want: ", 10.0% (95% interval 0.0% to 20.0%), could be chance."},
		{low: -0.01, gain: 0.1, high: 0.2, want: ", 10.0% (95% interval −1.0% to 20.0%), could be chance."},
		{low: -0.2, gain: -0.1, high: 0, want: ", −10.0% (95% interval −20.0% to 0.0%), could be chance."},
		{low: -0.2, gain: -0.1, high: -0.01, want: " is negative, −10.0% (95% interval −20.0% to −1.0%)."},
	} {
		row := results.BacktestSummary{Gain: test.gain, GainLow: test.low, GainHigh: test.high}
		wantText(t, gainVerdict(row), subject+test.want)
	}
	wantText(t, gainVerdict(results.BacktestSummary{Gain: 0.1, GainLow: nan, GainHigh: nan}), "")
}

func TestScoresAreListedUnderTheirHeadings(t *testing.T) {
	page := newFixture().withRecord().show(t)
	wantLines(t, page.rows("record")[:5],
		"Model | Years ahead | Error, no change = 1 | The same, by trade | 50% range held | 80% range held | "+
			"90% range held | 90%, by trade | Error on links (Brier)",
		"Calibrated | 1 | 0.700 | 0.750 | 49.0% | 79.0% | 89.0% | 92.0% | 0.035",
		"Resampled past changes | 1 | 0.800 | 0.850 | 45.0% | 75.0% | 85.0% | 88.0% | 0.040",
		"No change | 1 | 1.000 | 1.050 | 2.0% | 32.0% | 42.0% | 45.0% | 0.050",
		"Calibrated | 5 | 0.840 | 0.890 | 46.0% | 76.0% | 86.0% | 89.0% | 0.042")
	wantLines(t, page.rows("record-sizes"),
		"Share | Years ahead | Error, no change = 1 | 90% range held | Forecasts",
		"1% to 10% | 5 | 0.750 | 87.0% | 1,234")
}
