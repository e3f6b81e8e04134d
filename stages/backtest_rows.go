package stages

import (
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/backtest"
)

var backtestModelNames = [backtest.Models]string{
	backtest.Calibrated:      results.Calibrated,
	backtest.Bootstrap:       results.Bootstrap,
	backtest.Persistence:     results.Persistence,
	backtest.Paper:           results.Paper,
	backtest.PaperFlows:      results.PaperFlows,
	backtest.BootstrapScaled: results.BootstrapScaled,
}

// backtestRows gathers the rows of the backtest stage's tables.
type backtestRows struct {
	codes []string // of the panel's nodes

	origins   []results.Backtest
	summary   []results.BacktestSummary
	countries []results.BacktestCountry
	sizes     []results.BacktestSize
	pit       []results.BacktestPIT
	surprises []results.Surprise
}

func (rows *backtestRows) tables() []table.Table {
	return []table.Table{
		table.From(rows.origins),
		table.From(rows.summary),
		table.From(rows.countries),
		table.From(rows.sizes),
		table.From(rows.pit),
		table.From(rows.surprises),
	}
}

func (rows *backtestRows) addRecord(record backtest.Record) {
	model := backtestModelNames[record.Model]
	rows.summary = append(rows.summary, backtestSummaryRow(record))
	for _, scored := range record.ByOrigin {
		rows.origins = append(rows.origins, results.Backtest{
			Model:   model,
			Horizon: record.Horizon,
			Origin:  scored.Origin,
			Scores:  backtestScoreColumns(scored.Scores),
		})
	}
	for _, scored := range record.ByExporter {
		rows.countries = append(rows.countries, results.BacktestCountry{
			Model:   model,
			Horizon: record.Horizon,
			Country: rows.codes[scored.Exporter],
			Origins: scored.Origins,
			Scores:  backtestScoreColumns(scored.Scores),
		})
	}
	for _, scored := range record.BySize {
		rows.sizes = append(rows.sizes, results.BacktestSize{
			Model:   model,
			Horizon: record.Horizon,
			Size:    scored.Size,
			Scores:  backtestScoreColumns(scored.Scores),
		})
	}
	for _, bin := range record.PIT {
		rows.pit = append(rows.pit, results.BacktestPIT{
			Model:   model,
			Horizon: record.Horizon,
			Low:     bin.Low,
			High:    bin.High,
			Share:   bin.Share,
		})
	}
}

func backtestSummaryRow(record backtest.Record) results.BacktestSummary {
	return results.BacktestSummary{
		Model:            backtestModelNames[record.Model],
		Horizon:          record.Horizon,
		FirstOrigin:      record.ByOrigin[0].Origin,
		LastOrigin:       record.ByOrigin[len(record.ByOrigin)-1].Origin,
		Scores:           backtestScoreColumns(record.Overall),
		Gain:             record.OverBootstrap.Value,
		GainLow:          record.OverBootstrap.Low,
		GainHigh:         record.OverBootstrap.High,
		PartnersCoverage: record.PartnersCoverage,
		HHICoverage:      record.HerfindahlCoverage,

		BestRival:    backtestModelNames[record.OverBest.Rival],
		GainBest:     record.OverBest.Value,
		GainBestLow:  record.OverBest.Low,
		GainBestHigh: record.OverBest.High,

		BestRivalWeighted:    backtestModelNames[record.OverBestWeighted.Rival],
		GainBestWeighted:     record.OverBestWeighted.Value,
		GainBestWeightedLow:  record.OverBestWeighted.Low,
		GainBestWeightedHigh: record.OverBestWeighted.High,

		Origins:   len(record.ByOrigin),
		Exporters: len(record.ByExporter),
		Outcomes:  record.Outcomes,

		LargestScore:              record.Largest.Score,
		LargestPointScore:         record.Largest.PointScore,
		LargestPointScoreWeighted: record.Largest.PointScoreWeighted,
		LargestCoverage90:         record.Largest.Coverage90,
		LargestCoverage90Weighted: record.Largest.Coverage90Weighted,
	}
}

func backtestScoreColumns(s backtest.Scores) results.Scores {
	return results.Scores{
		CRPS:               s.CRPS,
		Coverage90:         s.Coverage90,
		Score:              s.Score,
		ScoreWeighted:      s.ScoreWeighted,
		MedianError:        s.MedianError,
		Coverage50:         s.Coverage50,
		Coverage80:         s.Coverage80,
		Coverage90Weighted: s.Coverage90Weighted,
		Brier:              s.Brier,
		Flows:              s.Flows,
		PointScore:         s.PointScore,
		PointScoreWeighted: s.PointScoreWeighted,
	}
}

// addSurprises takes them in order, the largest first.
func (rows *backtestRows) addSurprises(surprises []backtest.Surprise, outside backtest.Outside) {
	for i, s := range surprises {
		rows.surprises = append(rows.surprises, results.Surprise{
			Rank:     i + 1,
			Year:     s.Year,
			Origin:   s.Origin,
			Exporter: rows.codes[s.Exporter],
			Importer: rows.codes[s.Importer],
			Before:   s.Before,
			Share:    s.After,
			Q05:      s.Q05,
			Q50:      s.Q50,
			Q95:      s.Q95,
			Value:    s.Value(),
			Beyond:   s.Beyond(),

			Outside:         outside.Found,
			OutsideByChance: outside.ByChance,
		})
	}
}
