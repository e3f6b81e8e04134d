package stages

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/forecast/backtest"
)

func TestBacktestScoreColumns(t *testing.T) {
	got := backtestScoreColumns(backtest.Scores{
		CRPS:               1,
		Score:              2,
		ScoreWeighted:      3,
		MedianError:        4,
		Brier:              5,
		Coverage50:         6,
		Coverage80:         7,
		Coverage90:         8,
		Coverage90Weighted: 9,
		Flows:              10,
		PointScore:         11,
		PointScoreWeighted: 12,
	})
	want := results.Scores{
		CRPS:               1,
		Coverage90:         8,
		Score:              2,
		ScoreWeighted:      3,
		MedianError:        4,
		Coverage50:         6,
		Coverage80:         7,
		Coverage90Weighted: 9,
		Brier:              5,
		Flows:              10,
		PointScore:         11,
		PointScoreWeighted: 12,
	}
	if got != want {
		t.Errorf("got %+v", got)
	}
}

func TestBacktestRecordColumns(t *testing.T) {
	rows := backtestRows{codes: []string{"CAN", "USA"}}
	rows.addRecord(backtest.Record{
		Model:              backtest.PaperFlows,
		Horizon:            5,
		Overall:            backtest.Scores{CRPS: 1},
		OverBootstrap:      backtest.Gain{Value: 0.2, Low: 0.1, High: 0.3},
		OverBest:           backtest.Gain{Rival: backtest.BootstrapScaled, Value: 0.5, Low: 0.4, High: 0.6},
		OverBestWeighted:   backtest.Gain{Rival: backtest.Paper, Value: 0.8, Low: 0.7, High: 0.9},
		Outcomes:           77,
		PartnersCoverage:   0.8,
		HerfindahlCoverage: 0.7,
		Largest: backtest.Scores{
			Score:              11,
			PointScore:         12,
			PointScoreWeighted: 13,
			Coverage90:         14,
			Coverage90Weighted: 15,
		},
		ByOrigin: []backtest.OriginScores{
			{Origin: 2001, Scores: backtest.Scores{CRPS: 2}},
			{Origin: 2004, Scores: backtest.Scores{CRPS: 3}},
		},
		ByExporter: []backtest.ExporterScores{{Exporter: 1, Origins: 2, Scores: backtest.Scores{CRPS: 4}}},
		BySize:     []backtest.SizeScores{{Size: "none", Scores: backtest.Scores{CRPS: 6}}},
		PIT:        []backtest.PITBin{{Low: 0.25, High: 0.5, Share: 0.4}},
	})

	const model = "paper_flows"
	tables := rows.tables()
	checkTableRows(t, tables, results.BacktestSummary{
		Model:            model,
		Horizon:          5,
		FirstOrigin:      2001,
		LastOrigin:       2004,
		Scores:           results.Scores{CRPS: 1},
		Gain:             0.2,
		GainLow:          0.1,
		GainHigh:         0.3,
		PartnersCoverage: 0.8,
		HHICoverage:      0.7,

		BestRival:            "bootstrap_scaled",
		GainBest:             0.5,
		GainBestLow:          0.4,
		GainBestHigh:         0.6,
		BestRivalWeighted:    "paper",
		GainBestWeighted:     0.8,
		GainBestWeightedLow:  0.7,
		GainBestWeightedHigh: 0.9,
		Origins:              2,
		Exporters:            1,
		Outcomes:             77,

		LargestScore:              11,
		LargestPointScore:         12,
		LargestPointScoreWeighted: 13,
		LargestCoverage90:         14,
		LargestCoverage90Weighted: 15,
	})
	checkTableRows(t, tables,
		results.Backtest{Model: model, Horizon: 5, Origin: 2001, Scores: results.Scores{CRPS: 2}},
		results.Backtest{Model: model, Horizon: 5, Origin: 2004, Scores: results.Scores{CRPS: 3}},
	)
	checkTableRows(t, tables,
		results.BacktestCountry{Model: model, Horizon: 5, Country: "USA", Origins: 2, Scores: results.Scores{CRPS: 4}},
	)
	checkTableRows(t, tables,
		results.BacktestSize{Model: model, Horizon: 5, Size: "none", Scores: results.Scores{CRPS: 6}},
	)
	checkTableRows(t, tables, results.BacktestPIT{Model: model, Horizon: 5, Low: 0.25, High: 0.5, Share: 0.4})
}

func TestSurpriseColumns(t *testing.T) {
	rows := backtestRows{codes: []string{"CAN", "USA"}}
	rows.addSurprises([]backtest.Surprise{{
		Origin:   2019,
		Year:     2020,
		Exporter: 1,
		Importer: 0,
		Before:   0.4,
		After:    0.125,
		Q05:      0.375,
		Q50:      0.45,
		Q95:      0.5,
		Exports:  1000,
	}}, backtest.Outside{Found: 3, ByChance: 2.5})
	checkTableRows(t, rows.tables(), results.Surprise{
		Rank:     1,
		Year:     2020,
		Origin:   2019,
		Exporter: "USA",
		Importer: "CAN",
		Before:   0.4,
		Share:    0.125,
		Q05:      0.375,
		Q50:      0.45,
		Q95:      0.5,
		Value:    125,
		Beyond:   -250,

		Outside:         3,
		OutsideByChance: 2.5,
	})
}
