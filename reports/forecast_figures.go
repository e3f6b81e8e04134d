package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// flowsDrawn is the number of rows in a chart of ranges. It was chosen by eye.
const flowsDrawn = 14

// forecastRange is one row of a chart of ranges, in the unit of its axis.
type forecastRange struct {
	name          string
	q05, q50, q95 float64 // the forecast's quantiles
	observed      float64 // the value to hold them against
}

// rangesChart draws each row's range and median, and its observed value in the given style.
func rangesChart(rows []forecastRange, observed chart.Mark, axis chart.Axis) chart.Chart {
	spans := chart.Mark{Kind: chart.Spans, Name: "90% range", Color: chart.Pale, Size: 7}
	medians := chart.Mark{Name: "Median forecast", Color: chart.Blue, Size: 2.6}
	var names []string
	for i, row := range rows {
		y := float64(i)
		names = append(names, row.name)
		spans.Data = append(spans.Data, chart.Datum{X: row.q05, Y: y, ToX: row.q95, ToY: y})
		medians.Data = append(medians.Data, chart.Datum{X: row.q50, Y: y})
		observed.Data = append(observed.Data, chart.Datum{X: row.observed, Y: y})
	}

	panel := chart.Panel{X: axis, Y: chart.Axis{Names: names}, Marks: []chart.Mark{spans, medians, observed}}
	return chart.Chart{Panels: []chart.Panel{panel}, Height: chart.RowsHeight(len(rows))}
}

// withAmountTips makes a chart of ranges tell amounts on hover, rather than numbers in the unit of its axis.
func (r *report) withAmountTips(ranges chart.Chart, divisor float64) chart.Chart {
	for _, mark := range ranges.Panels[0].Marks {
		for k, datum := range mark.Data {
			mark.Data[k].Tip = r.measure.Amount(datum.X * divisor)
			if mark.Kind == chart.Spans {
				mark.Data[k].Tip += " to " + r.measure.Amount(datum.ToX*divisor)
			}
		}
	}
	return ranges
}

// forecastFigure holds the forecast shares of the largest flows against their shares at the origin.
func (r *report) forecastFigure(run results.ForecastRun) *figure {
	var rows []forecastRange
	data := newDataset("exporter", "importer", "share_at_origin", "q05", "q50", "q95")
	for _, flow := range first(r.mainFlows(run.Horizon), flowsDrawn) {
		rows = append(rows, forecastRange{
			name:     r.flowName(flow.Exporter, flow.Importer),
			q05:      flow.Q05,
			q50:      flow.Q50,
			q95:      flow.Q95,
			observed: flow.Actual,
		})
		data.add(r.name(flow.Exporter), r.name(flow.Importer), flow.Actual, flow.Q05, flow.Q50, flow.Q95)
	}

	atOrigin := chart.Mark{Kind: chart.Rings, Name: fmt.Sprintf("Share in %d", run.Origin), Color: chart.Ink, Size: 3}
	axis := chart.Axis{Label: "Share of the exporter's sales", Percent: true, Include: []float64{0}}
	return &figure{
		Name:  "forecast_largest_flows",
		Title: sharesTitle(rows, targetYear(run)),
		Caption: fmt.Sprintf("Each bar is the range in which a market's share of the exporter's sales should lie "+
			"in %d, nine times out of ten, against its share in %d.", targetYear(run), run.Origin),
		Alt:   "Forecast ranges for the largest flows. The table below has the same values.",
		chart: rangesChart(rows, atOrigin, axis),
		data:  data,
	}
}

// sharesTitle sets the median's largest move beside the widest range's, which is what the forecast has to say.
func sharesTitle(rows []forecastRange, year int) string {
	var median, reach float64
	for _, row := range rows {
		median = max(median, math.Abs(row.q50-row.observed))
		reach = max(reach, math.Abs(row.q05-row.observed), math.Abs(row.q95-row.observed))
	}
	if phrase.Fixed(100*reach, 1) == phrase.Fixed(0, 1) {
		return fmt.Sprintf("None of these shares is forecast to move by %d", year)
	}
	return fmt.Sprintf("By %d the medians move these shares by up to %s percentage points, and the ranges by up to %s",
		year, phrase.Fixed(100*median, 1), phrase.Fixed(100*reach, 1))
}

// surprisesFigure holds each surprise against its forecast. Its axis is the amount, by which surprises are ranked, and
// counts from each flow's median, so that flows of any size fit on it.
func (r *report) surprisesFigure(year int) *figure {
	var rows []forecastRange
	data := newDataset("exporter", "importer", r.ifDollars("value_millions", "value"),
		r.ifDollars("beyond_millions", "beyond"), "share", "q05", "q50", "q95")
	scale := r.measure.ScaleFor(math.Abs(r.surprises[0].Beyond))
	for _, s := range first(r.surprises, flowsDrawn) {
		sales := r.exports(s.Exporter, s.Year) / scale.Divisor
		rows = append(rows, forecastRange{
			name:     r.flowName(s.Exporter, s.Importer),
			q05:      (s.Q05 - s.Q50) * sales,
			q50:      0,
			q95:      (s.Q95 - s.Q50) * sales,
			observed: (s.Share - s.Q50) * sales,
		})
		data.add(r.name(s.Exporter), r.name(s.Importer), s.Value, s.Beyond, s.Share, s.Q05, s.Q50, s.Q95)
	}
	r.addUnit(&data)

	actual := chart.Mark{Name: fmt.Sprintf("Actual, %d", year), Color: chart.Vermilion, Size: 3.2}
	axis := chart.Axis{Label: capitalised(scale.Words) + " from the median forecast"}
	return &figure{
		Name:  "surprises",
		Title: r.largestSurpriseTitle(),
		Caption: "Each bar is a flow's forecast range, in " + r.ifMoney("money", r.measure.Noun()) + ": " +
			"the forecast shares times the exporter's actual sales, less the median. " +
			"The further a dot lies from its bar, the greater the surprise.",
		Alt: "Actual values against forecast ranges for the most surprising flows. " +
			"The table below has the same flows.",
		chart: r.withAmountTips(rangesChart(rows, actual, axis), scale.Divisor),
		data:  data,
	}
}
