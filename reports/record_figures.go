package reports

import (
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/reports/internal/chart"
)

// modelStyles gives each forecasting model its name for readers and its line, in the order of the legend.
var modelStyles = []struct {
	model string
	line  chart.Mark
}{
	{results.Calibrated, chart.Mark{Kind: chart.Line, Name: "Calibrated", Color: chart.Blue, Size: 2.2}},
	{results.BootstrapScaled, chart.Mark{Kind: chart.Line, Name: "Resampled changes, scaled", Color: chart.Orange}},
	{results.Bootstrap, chart.Mark{Kind: chart.Dashes, Name: "Resampled past changes", Color: chart.Orange}},
	{results.PaperFlows, chart.Mark{Kind: chart.Dashes, Name: "The paper's, from flows", Color: chart.Green}},
	{results.Paper, chart.Mark{Kind: chart.Line, Name: "The paper's", Color: chart.Purple, Size: 1}},
	{results.Persistence, chart.Mark{Kind: chart.Dashes, Name: "No change", Color: chart.Grey, Size: 0.8}},
}

// modelName is the same in the text as in the legend. A model without a style goes by its name in the tables.
func modelName(model string) string {
	for _, style := range modelStyles {
		if style.model == model {
			return style.line.Name
		}
	}
	return model
}

// recordFigure has a panel for each horizon, with a line for each model's error by origin.
func (r *report) recordFigure(records []horizonRecord) *figure {
	var panels []chart.Panel
	data := newDataset("model", "horizon", "origin", "crps", "score", "coverage90")
	for _, record := range records {
		var lines []chart.Mark
		for _, style := range modelStyles {
			line := style.line
			for _, row := range r.recordByOrigin {
				if row.Model == style.model && row.Horizon == record.Horizon && defined(row.Score) {
					line.Data = append(line.Data, chart.Datum{X: float64(row.Origin), Y: row.Score})
					data.add(row.Model, row.Horizon, row.Origin, row.CRPS, row.Score, row.Coverage90)
				}
			}
			lines = append(lines, line)
		}
		panels = append(panels, chart.Panel{
			Title: ahead(record.Horizon),
			X:     chart.Axis{Label: "Year forecast from", Years: true},
			Y:     chart.Axis{Label: "CRPS, no change = 1 (log scale)", Log: true},
			Marks: lines,
		})
	}

	return &figure{
		Name:  "backtest_by_year",
		Title: "Forecast error, year by year",
		Caption: "Lower is better. Compare the models with each other: " +
			"an honest range comes under the grey line even if it foresees nothing.",
		Alt: "Line charts of each model's CRPS against that of no change, by the year forecast from. " +
			"The table above has the averages.",
		chart: chart.Chart{Panels: panels, Columns: 2, Height: 190},
		data:  data,
	}
}

// pitFigure has a histogram for each horizon of the calibrated model's probability integral transform (PIT): the
// forecast's distribution function at the outcome, which is uniform if the forecasts are honest.
func (r *report) pitFigure(records []horizonRecord) *figure {
	var panels []chart.Panel
	data := newDataset("horizon", "low", "high", "share")
	for _, record := range records {
		bins := where(r.pit, func(bin results.BacktestPIT) bool {
			return bin.Model == results.Calibrated && bin.Horizon == record.Horizon
		})
		for _, bin := range bins {
			data.add(bin.Horizon, bin.Low, bin.High, bin.Share)
		}
		panels = append(panels, pitPanel(record.Horizon, bins))
	}

	return &figure{
		Name:  "backtest_pit",
		Title: "Where outcomes fell within the calibrated forecasts",
		Caption: "Honest forecasts give level bars. " +
			"High bars at the ends would mean too much confidence, and a hump in the middle too little.",
		Alt:   "Histograms of the rank of each outcome within its forecast.",
		chart: chart.Chart{Panels: panels, Columns: 2, Height: 150},
		data:  data,
	}
}

// pitPanel takes bins of equal width, which is also the share of outcomes that each should hold.
func pitPanel(horizon int, bins []results.BacktestPIT) chart.Panel {
	bars := chart.Mark{Kind: chart.Boxes, Color: chart.Sky}
	width := math.NaN() // without bins, the rule is not drawn
	for _, bin := range bins {
		width = bin.High - bin.Low
		inset := width / 20 // keeps the bars apart
		bars.Data = append(bars.Data, chart.Datum{X: bin.Low + inset, ToX: bin.High - inset, ToY: bin.Share})
	}

	uniform := chart.Rule("Perfectly calibrated", chart.Datum{X: 0, Y: width}, chart.Datum{X: 1, Y: width})
	return chart.Panel{
		Title: ahead(horizon),
		X:     chart.Axis{Label: "Percentile of the forecast", Percent: true},
		Y:     chart.Axis{Label: "Share of outcomes", Percent: true},
		Marks: []chart.Mark{bars, uniform},
	}
}
