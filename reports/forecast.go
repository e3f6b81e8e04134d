package reports

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// mainFlows lists the exporters' main flows at a horizon, largest in money first.
func (r *report) mainFlows(horizon int) (flows []results.Forecast) {
	exports := map[string]float64{}
	for _, code := range slices.Sorted(maps.Keys(r.forecasts)) {
		exports[code] = r.exports(code, r.origin())
		flows = append(flows, where(r.forecasts[code].cells, func(f results.Forecast) bool { return f.Horizon == horizon })...)
	}
	return descending(flows, func(f results.Forecast) float64 { return f.Actual * exports[f.Exporter] })
}

func (r *report) forecastHeadline() string {
	runs := r.calibratedRuns()
	if len(runs) == 0 {
		return ""
	}
	run := runs[len(runs)-1]
	f := r.mainFlows(run.Horizon)[0]
	return fmt.Sprintf("The largest flow, %s, was %s of that exporter's sales in %d. For %d the forecast is %s, with a 90%% range of %s to %s.",
		r.pair(f.Exporter, f.Importer), phrase.Percent(f.Actual), run.Origin, run.Origin+run.Horizon, phrase.Percent(f.Q50), phrase.Percent(f.Q05), phrase.Percent(f.Q95))
}

func (r *report) forecastSection() *section {
	s, runs := &section{ID: "forecasts", Title: "Forecasts"}, r.calibratedRuns()
	for _, notice := range r.noticesOf("forecast", "backtest") {
		s.caution(notice)
	}
	if len(runs) > 0 {
		s.textf("Where will each economy's exports go? The calibrated model gives each market's share of them, not their value. It is an urn that forgets old trade and learns how erratic each flow is, "+
			"fitted to the years up to %d and simulated %s times. It knows nothing of policy, prices or news.", r.origin(), phrase.Whole(runs[0].Samples))
		s.figure(r.forecastFigure(runs[len(runs)-1]))
		s.table(r.forecastListing(runs))
		s.table(r.partnersListing(runs[len(runs)-1]))
	}
	r.addRecord(s)
	if len(r.surprises) > 0 {
		newest := r.surprises[0]
		s.heading(fmt.Sprint("Surprises of ", newest.Year))
		s.textf("These flows fell outside the 90%% range that the model would have given at the end of %d. One in ten should; these are the ones that missed by most money.", newest.Origin)
		s.figure(r.surprisesFigure())
		listing := newListing("surprises", "The flows furthest outside their range", "Exporter", "Market", "Beyond the range", "Value", fmt.Sprint("Share in ", newest.Year), "Forecast range", fmt.Sprint("Share in ", newest.Origin))
		for _, row := range r.surprises {
			listing.add(r.country(row.Exporter), r.country(row.Importer), money(row.Beyond), money(row.Value), percent(row.Share), interval(row.Q05, row.Q95, phrase.Percent), percent(row.Before))
		}
		s.table(listing)
	}
	return s
}

const flowsDrawn = 14

// rangesChart has a row for each flow, with its range, its median and one observed value.
func rangesChart(names []string, quantiles [][3]float64, observed chart.Mark, axis chart.Axis) chart.Chart {
	spans, medians := chart.Mark{Kind: chart.Spans, Name: "90% range", Color: chart.Pale, Size: 7}, chart.Mark{Name: "Median forecast", Color: chart.Blue, Size: 2.6}
	for i, q := range quantiles {
		spans.Data = append(spans.Data, chart.Datum{X: q[0], Y: float64(i), ToX: q[2], ToY: float64(i)})
		medians.Data = append(medians.Data, chart.Datum{X: q[1], Y: float64(i)})
	}
	return chart.Chart{Height: chart.RowsHeight(len(names)), Panels: []chart.Panel{{X: axis, Y: chart.Axis{Names: names}, Marks: []chart.Mark{spans, medians, observed}}}}
}

func (r *report) forecastFigure(run results.ForecastRun) *figure {
	year := run.Origin + run.Horizon
	f := &figure{
		Name: "forecast_largest_flows", Title: fmt.Sprintf("The largest flows of %d, forecast for %d", run.Origin, year), data: dataset{columns: "exporter,importer,share_at_origin,q05,q50,q95"},
		Caption: fmt.Sprintf("Each bar is the range in which a market's share of the exporter's sales should lie in %d, nine times out of ten, against its share in %d.", year, run.Origin),
		Alt:     "Forecast ranges for the largest flows. The table below has the same values.",
	}
	var names []string
	var quantiles [][3]float64
	now := chart.Mark{Kind: chart.Rings, Name: fmt.Sprint("Share in ", run.Origin), Color: chart.Ink, Size: 3}
	for i, flow := range first(r.mainFlows(run.Horizon), flowsDrawn) {
		names, quantiles = append(names, r.pair(flow.Exporter, flow.Importer)), append(quantiles, [3]float64{flow.Q05, flow.Q50, flow.Q95})
		now.Data = append(now.Data, chart.Datum{X: flow.Actual, Y: float64(i)})
		f.data.add(r.name(flow.Exporter), r.name(flow.Importer), flow.Actual, flow.Q05, flow.Q50, flow.Q95)
	}
	f.chart = rangesChart(names, quantiles, now, chart.Axis{Label: "Share of the exporter's sales", Percent: true, Include: []float64{0}})
	return f
}

func (r *report) surprisesFigure() *figure {
	newest := r.surprises[0]
	f := &figure{
		Name: "surprises", Title: fmt.Sprint("The largest surprises of ", newest.Year), data: dataset{columns: "exporter,importer,value_millions,beyond_millions,share,q05,q50,q95"},
		Caption: "Each bar is a flow's forecast range, in money: the forecast shares times the exporter's actual sales, less the median. The further a dot lies from its bar, the greater the surprise.",
		Alt:     "Actual values against forecast ranges for the most surprising flows. The table below has the same flows.",
	}
	var names []string
	var quantiles [][3]float64
	actual := chart.Mark{Name: fmt.Sprint("Actual, ", newest.Year), Color: chart.Vermilion, Size: 3.2}
	for i, s := range first(r.surprises, flowsDrawn) {
		billions := r.exports(s.Exporter, s.Year) / 1000
		names, quantiles = append(names, r.pair(s.Exporter, s.Importer)), append(quantiles, [3]float64{(s.Q05 - s.Q50) * billions, 0, (s.Q95 - s.Q50) * billions})
		actual.Data = append(actual.Data, chart.Datum{X: (s.Share - s.Q50) * billions, Y: float64(i)})
		f.data.add(r.name(s.Exporter), r.name(s.Importer), s.Value, s.Beyond, s.Share, s.Q05, s.Q50, s.Q95)
	}
	f.chart = rangesChart(names, quantiles, actual, chart.Axis{Label: "Billions of US dollars from the median forecast"})
	return f
}

const flowsListed = 100

func (r *report) forecastListing(runs []results.ForecastRun) *listing {
	l := newListing("forecast-flows", "Large flows, as shares of their exporter's sales", "Exporter", "Market", phrase.Plain(r.origin()))
	for _, run := range runs {
		l.Columns = append(l.Columns, fmt.Sprint(run.Origin+run.Horizon, " median"), fmt.Sprint(run.Origin+run.Horizon, " range"))
	}
	for _, flow := range first(r.mainFlows(runs[0].Horizon), flowsListed) {
		row := []cell{r.country(flow.Exporter), r.country(flow.Importer), percent(flow.Actual)}
		for _, f := range where(r.forecasts[flow.Exporter].cells, func(f results.Forecast) bool { return f.Importer == flow.Importer }) {
			row = append(row, percent(f.Q50), interval(f.Q05, f.Q95, phrase.Percent))
		}
		l.add(row...)
	}
	return l
}

func (r *report) partnersListing(run results.ForecastRun) *listing {
	then, year := run.Origin, run.Origin+run.Horizon
	l := newListing("forecast-partners", "Number of markets, and concentration (the sum of squared shares), with 90% ranges",
		"Exporter", fmt.Sprint("Markets in ", then), fmt.Sprint("Markets in ", year), fmt.Sprint("Concentration in ", then), fmt.Sprint("Concentration in ", year))
	rows := where(r.forecastCountries, func(c results.ForecastCountry) bool { return c.Horizon == run.Horizon })
	for _, c := range descending(rows, func(c results.ForecastCountry) float64 { return float64(c.PartnersActual) }) {
		l.add(r.country(c.Country), whole(c.PartnersActual), interval(float64(c.PartnersQ05), float64(c.PartnersQ95), func(x float64) string { return phrase.Fixed(x, 0) }),
			fixed(c.HHIActual, 3), interval(c.HHIQ05, c.HHIQ95, func(x float64) string { return phrase.Fixed(x, 3) }))
	}
	return l
}

func (r *report) noticesOf(stages ...string) (messages []string) {
	for _, notice := range r.Notices {
		if slices.Contains(stages, notice.Stage) {
			messages = append(messages, notice.Message)
		}
	}
	return messages
}

func defined(x float64) bool { return !math.IsNaN(x) }
