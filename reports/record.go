package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// modelStyles also sets the order of the legend.
var modelStyles = []struct {
	model string
	mark  chart.Mark
}{
	{results.Calibrated, chart.Mark{Kind: chart.Line, Name: "Calibrated", Color: chart.Blue, Size: 2.2}},
	{results.Bootstrap, chart.Mark{Kind: chart.Line, Name: "Resampled past changes", Color: chart.Orange}},
	{results.PaperFlows, chart.Mark{Kind: chart.Dashes, Name: "The paper's, from flows", Color: chart.Green}},
	{results.Paper, chart.Mark{Kind: chart.Line, Name: "The paper's", Color: chart.Purple, Size: 1}},
	{results.Persistence, chart.Mark{Kind: chart.Dashes, Name: "No change", Color: chart.Grey, Size: 0.8}},
}

func modelName(model string) string {
	for _, style := range modelStyles {
		if style.model == model {
			return style.mark.Name
		}
	}
	return model
}

func ahead(horizon int) string { return phrase.Count(horizon, "year") + " ahead" }

func (r *report) recordHorizons() (horizons []int) {
	for _, row := range r.record {
		horizons = append(horizons, row.Horizon)
	}
	return slices.Compact(horizons)
}

// verdict sums up the calibrated model's record at a horizon, and names any rival that did better.
func (r *report) verdict(horizon int) (sentence string, beaten bool) {
	rows := where(r.record, func(b results.BacktestSummary) bool { return b.Horizon == horizon })
	ours, best := rows[0], descending(rows, func(b results.BacktestSummary) float64 { return -b.CRPS })[0]
	from := phrase.Plain(ours.FirstOrigin)
	if ours.LastOrigin > ours.FirstOrigin {
		from += "–" + phrase.Plain(ours.LastOrigin)
	}
	outcome := "beat every baseline"
	if beaten = best.Model != results.Calibrated; beaten {
		outcome = fmt.Sprintf("was beaten on this data by the baseline “%s”", modelName(best.Model))
	} else if slices.ContainsFunc(rows[1:], func(b results.BacktestSummary) bool { return b.CRPS == ours.CRPS }) {
		outcome = "only tied with the best baseline"
	}
	sentence = fmt.Sprintf("Tested %s from %s, the calibrated forecast %s. Its 90%% ranges held %s of outcomes", ahead(horizon), from, outcome, phrase.Percent(ours.Coverage90))
	if defined(ours.Score) {
		sentence += fmt.Sprintf(", and its error was %s times that of assuming no change", phrase.Fixed(ours.Score, 2))
	}
	return sentence + ".", beaten
}

func gainVerdict(b results.BacktestSummary) string {
	switch margin := fmt.Sprintf("(95%% interval %s to %s)", phrase.Percent(b.GainLow), phrase.Percent(b.GainHigh)); {
	case b.GainLow > 0:
		return fmt.Sprintf(" Its gain over resampled past changes, %s %s, is more than chance.", phrase.Percent(b.Gain), margin)
	case b.GainHigh < 0:
		return fmt.Sprintf(" Its gain over resampled past changes is negative, %s %s.", phrase.Percent(b.Gain), margin)
	case defined(b.Gain + b.GainLow):
		return fmt.Sprintf(" Its gain over resampled past changes, %s %s, could be chance.", phrase.Percent(b.Gain), margin)
	}
	return ""
}

func (r *report) addRecord(s *section) {
	if len(r.record) == 0 {
		return
	}
	s.heading("Track record")
	s.textf("Every model was made to forecast past years from only what was known before them. Error is the continuous ranked probability score (CRPS), which rewards being both close and honest about uncertainty. " +
		"Coverage counts shares of 0.1%% or more. The rival to beat is a simple one: today's share, moved as shares of its size have moved before.")
	record := newListing("record", "All models, over all tested years", "Model", "Years ahead", "Error, no change = 1", "The same, by trade", "50% range held", "80% range held", "90% range held", "90%, by trade", "Error on links (Brier)")
	var verdicts []string
	for _, b := range r.record {
		record.add(text(modelName(b.Model)), whole(b.Horizon), fixed(b.Score, 3), fixed(b.ScoreWeighted, 3), percent(b.Coverage50), percent(b.Coverage80), percent(b.Coverage90), percent(b.Coverage90Weighted), fixed(b.Brier, 3))
		if b.Model == results.Calibrated {
			verdict, _ := r.verdict(b.Horizon)
			verdicts = append(verdicts, verdict+gainVerdict(b)+fmt.Sprintf(" For the number of markets the ranges held %s, and for concentration %s.", phrase.Percent(b.PartnersCoverage), phrase.Percent(b.HHICoverage)))
		}
	}
	s.list(verdicts...)
	s.table(record)
	s.figure(r.recordFigure())
	s.figure(r.pitFigure())
	sizes := newListing("record-sizes", "The calibrated model, by a flow's share at the start", "Share", "Years ahead", "Error, no change = 1", "90% range held", "Forecasts")
	for _, b := range where(r.recordBySize, func(b results.BacktestSize) bool { return b.Model == results.Calibrated }) {
		sizes.add(text(b.Size), whole(b.Horizon), fixed(b.Score, 3), percent(b.Coverage90), whole(b.Flows))
	}
	s.table(sizes)
}

func (r *report) recordFigure() *figure {
	f := &figure{
		Name: "backtest_by_year", Title: "Forecast error, year by year", data: dataset{columns: "model,horizon,origin,crps,score,coverage90"}, chart: chart.Chart{Columns: 2, Height: 190},
		Caption: "Lower is better. A model under the grey line beat the assumption that nothing changes.",
		Alt:     "Line charts of each model's error against that of no change, by the year forecast from. The table above has the averages.",
	}
	for _, horizon := range r.recordHorizons() {
		panel := chart.Panel{Title: ahead(horizon), X: chart.Axis{Label: "Year forecast from", Years: true}, Y: chart.Axis{Label: "Error, no change = 1 (log scale)", Log: true}}
		for _, style := range modelStyles {
			mark := style.mark
			for _, b := range where(r.backtest, func(b results.Backtest) bool { return b.Model == style.model && b.Horizon == horizon }) {
				mark.Data = append(mark.Data, chart.Datum{X: float64(b.Origin), Y: b.Score})
				f.data.add(b.Model, b.Horizon, b.Origin, b.CRPS, b.Score, b.Coverage90)
			}
			panel.Marks = append(panel.Marks, mark)
		}
		f.chart.Panels = append(f.chart.Panels, panel)
	}
	return f
}

func (r *report) pitFigure() *figure {
	f := &figure{
		Name: "backtest_pit", Title: "Where outcomes fell within the calibrated forecasts", data: dataset{columns: "horizon,low,high,share"}, chart: chart.Chart{Columns: 2, Height: 150},
		Caption: "Honest forecasts give level bars. High bars at the ends would mean too much confidence, and a hump in the middle too little.",
		Alt:     "Histograms of the rank of each outcome within its forecast.",
	}
	for _, horizon := range r.recordHorizons() {
		bars, even := chart.Mark{Kind: chart.Boxes, Color: chart.Sky}, math.NaN()
		for _, bin := range where(r.pit, func(b results.BacktestPIT) bool { return b.Model == results.Calibrated && b.Horizon == horizon }) {
			even = bin.High - bin.Low
			bars.Data = append(bars.Data, chart.Datum{X: bin.Low + even/20, ToX: bin.High - even/20, ToY: bin.Share})
			f.data.add(bin.Horizon, bin.Low, bin.High, bin.Share)
		}
		f.chart.Panels = append(f.chart.Panels, chart.Panel{
			Title: ahead(horizon), X: chart.Axis{Label: "Percentile of the forecast", Percent: true}, Y: chart.Axis{Label: "Share of outcomes", Percent: true},
			Marks: []chart.Mark{bars, chart.Rule("Perfectly calibrated", chart.Datum{Y: even}, chart.Datum{X: 1, Y: even})},
		})
	}
	return f
}
