package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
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
		Title: r.bestByYearTitle(),
		Caption: "Lower is better. Compare the models with each other: " +
			"an honest range comes under the grey line even if it foresees nothing.",
		Alt: "Line charts of each model's CRPS against that of no change, by the year forecast from. " +
			"The table above has the averages.",
		chart: chart.Chart{Panels: panels, Columns: 2, Height: 190},
		data:  data,
	}
}

// bestByYearTitle counts the tests, one for each starting year and horizon, in which no rival had less error.
func (r *report) bestByYearTitle() string {
	tests := where(r.recordByOrigin, func(row results.Backtest) bool {
		return row.Model == results.Calibrated && defined(row.Score)
	})
	won := where(tests, func(own results.Backtest) bool {
		return !slices.ContainsFunc(r.recordByOrigin, func(rival results.Backtest) bool {
			return rival.Horizon == own.Horizon && rival.Origin == own.Origin && rival.Score < own.Score
		})
	})
	return "The calibrated forecast had the least error in " + howManyOf(len(won), len(tests), "yearly test")
}

// pitTitle says how many outcomes lay in the upper half of their forecast, at one horizon.
func (r *report) pitTitle(horizon int) string {
	const half = 0.5
	above := 0.0
	for _, bin := range r.pit {
		if bin.Model == results.Calibrated && bin.Horizon == horizon && bin.High > half {
			above += bin.Share * (bin.High - max(bin.Low, half)) / (bin.High - bin.Low)
		}
	}
	if !defined(above) {
		return "Where outcomes fell within the calibrated forecasts"
	}
	return fmt.Sprintf("Forecast %s, %s of outcomes lay above the median, where half should",
		ahead(horizon), phrase.Percent(above))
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
		Title: r.pitTitle(records[0].Horizon),
		Caption: "Each outcome is placed by the part of its forecast that lay below it. " +
			"Honest forecasts give level bars. " +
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
		tip := fmt.Sprintf("%s of outcomes lay between %s and %s of their forecast",
			phrase.Percent(bin.Share), phrase.Percent(bin.Low), phrase.Percent(bin.High))
		bars.Data = append(bars.Data, chart.Datum{X: bin.Low + inset, ToX: bin.High - inset, ToY: bin.Share, Tip: tip})
	}

	uniform := chart.Rule("Honest forecasts", chart.Datum{X: 0, Y: width}, chart.Datum{X: 1, Y: width})
	return chart.Panel{
		Title: ahead(horizon),
		X:     chart.Axis{Label: "Part of the forecast below the outcome", Percent: true},
		Y:     chart.Axis{Label: "Share of outcomes", Percent: true},
		Marks: []chart.Mark{bars, uniform},
	}
}

// horizonStyles tell the horizons apart, and repeat if there are more.
var horizonStyles = []chart.Mark{
	{Kind: chart.Dots, Color: chart.Blue, Size: 2.8},
	{Kind: chart.Rings, Color: chart.Vermilion, Size: 3.2},
	{Kind: chart.Crosses, Color: chart.Green, Size: 3.2},
	{Kind: chart.Rings, Color: chart.Purple, Size: 2},
}

// heldFigure sets each record's coverage against 90%. It is nil if none has one.
func heldFigure(records []plainRecord) *figure {
	const promised, margin = 0.9, 0.1 // the axis shows at least this margin, so that a small miss looks small
	records = where(records, func(p plainRecord) bool { return defined(p.Coverage90) })
	if len(records) == 0 {
		return nil
	}
	held := spanOf(records, plainRecord.held, phrase.Percent)
	kinds := kindsOf(records)
	var names []string
	for _, kind := range kinds {
		names = append(names, capitalised(kind))
	}

	start, end := chart.RowsRange(len(kinds))
	rule := chart.Rule("As promised", chart.Datum{X: promised, Y: start}, chart.Datum{X: promised, Y: end})
	marks := []chart.Mark{rule}
	data := newDataset("forecast_of", "horizon", "coverage90", "point_score", "score", "rival_score")
	for _, p := range records {
		place := slices.IndexFunc(marks, func(m chart.Mark) bool { return m.Name == ahead(p.Horizon) })
		if place < 0 {
			place = len(marks)
			marks = append(marks, horizonStyles[(place-1)%len(horizonStyles)])
			marks[place].Name = ahead(p.Horizon)
		}
		dot := chart.Datum{X: p.Coverage90, Y: float64(slices.Index(kinds, p.what))}
		marks[place].Data = append(marks[place].Data, dot)
		data.add(p.what, p.Horizon, p.Coverage90, p.PointScore, p.Score, p.Rival.Score)
	}

	axis := chart.Axis{Label: "Outcomes in their range", Percent: true, Include: []float64{promised - margin, 1}}
	panel := chart.Panel{X: axis, Y: chart.Axis{Names: names}, Marks: marks}
	return &figure{
		Name:    "track_record",
		Title:   "In the main tests, the 90% ranges held " + held + " of the time",
		Caption: "To the left of the dashed line the ranges were too narrow, and to its right too wide.",
		Alt:     "How often each kind of forecast's 90% range held. The table below has the same values.",
		chart:   chart.Chart{Panels: []chart.Panel{panel}, Height: chart.RowsHeight(len(kinds))},
		data:    data,
	}
}
