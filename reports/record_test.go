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
		PointScore:         10*crps + 0.2,
		PointScoreWeighted: 10*crps + 0.25,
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
			BestRival:        results.Bootstrap,
			GainBest:         0.125,
			GainBestLow:      -0.02,
			GainBestHigh:     0.2,
			GainBestWeighted: nan,
			Origins:          10,
			Exporters:        5,
			Outcomes:         200,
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
			BestRival:        results.Bootstrap,
			GainBest:         0.067,
			GainBestLow:      nan,
			GainBestHigh:     nan,
			GainBestWeighted: nan,
			Origins:          1,
			Exporters:        4,
			Outcomes:         12,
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

// nearestVerdict is that of withRecord at 1 year.
const nearestVerdict = "The forecast was tested 1 year ahead from 1994–2003, on today's revised data. " +
	"The median's error was 0.90 times that of assuming no change (0.95 by trade). " +
	"Against the best simple rival, “Resampled past changes”, the whole forecast (CRPS) " +
	"gained 12.5% (95% interval −2.0% to 20.0%), which could be chance. " +
	"The 90% ranges held 89.0% of outcomes (92.0% by trade), " +
	"counting the flows with a share of 0.1% or more at the start."

func TestEachHorizonGetsItsOwnVerdict(t *testing.T) {
	testkit.Contains(t, newFixture().withRecord().show(t).text("track-record"),
		"\n"+nearestVerdict+" For the number of markets the ranges held 81.0%, and for concentration 93.0%.\n",
		"\nThe forecast was tested 5 years ahead from 1999, on",
		"This rests on little: 1 starting year, 4 exporters and 12 outcomes.")
}

func TestADefeatByTradeIsADefeat(t *testing.T) {
	var record horizonRecord
	record.GainBest = 0.1
	record.GainBestWeighted = -0.1
	if !record.beaten() {
		t.Error("it is not")
	}
}

func TestARecordOfNoChangeHasNoFigureAndNoTable(t *testing.T) {
	f := newFixture().withRecord()
	edit(t, f, func(rows []results.BacktestSummary) {
		for k := range rows {
			rows[k].Score = nan
		}
	})
	page := f.show(t)
	testkit.Contains(t, page.text("track-record"), "Nothing changes")
	lacks(t, page.text("track-record"), "ranges held")
	for _, drawn := range page.figures() {
		lacks(t, drawn.Name, "backtest")
	}
}

func TestScoresAreListedUnderTheirHeadings(t *testing.T) {
	page := newFixture().withRecord().show(t)
	wantLines(t, page.rows("record")[:5],
		"Model | Years ahead | CRPS, no change = 1 | CRPS, by trade | "+
			"Median's error, no change = 1 | Median's error, by trade | Brier score",
		"Calibrated | 1 | 0.700 | 0.750 | 0.900 | 0.950 | 0.035",
		"Resampled past changes | 1 | 0.800 | 0.850 | 1.000 | 1.050 | 0.040",
		"No change | 1 | 1.000 | 1.050 | 1.200 | 1.250 | 0.050",
		"Calibrated | 5 | 0.840 | 0.890 | 1.040 | 1.090 | 0.042")
	wantLines(t, page.rows("record-ranges")[:3],
		"Model | Years ahead | 50% range | 80% range | 90% range | 90%, by trade",
		"Calibrated | 1 | 49.0% | 79.0% | 89.0% | 92.0%",
		"Resampled past changes | 1 | 45.0% | 75.0% | 85.0% | 88.0%")
	wantLines(t, page.rows("record-sizes"),
		"Share | Years ahead | CRPS, no change = 1 | Median's error, no change = 1 | 90% range held | Forecasts",
		"1% to 10% | 5 | 0.750 | 0.950 | 87.0% | 1,234")
}
