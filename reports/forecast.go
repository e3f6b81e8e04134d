package reports

import (
	"fmt"
	"maps"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// flowsListed is the length of the table of large flows, a round number. The explorer has every exporter's.
const flowsListed = 100

// targetYear is the year that a calibrated run forecasts.
func targetYear(run results.ForecastRun) int { return run.Origin + run.Horizon }

// mainFlows lists the forecasts of every exporter's main markets at a horizon. The flow that was largest at
// the origin comes first.
func (r *report) mainFlows(horizon int) []results.Forecast {
	var flows []results.Forecast
	exports := map[string]float64{}
	for _, code := range slices.Sorted(maps.Keys(r.forecasts)) {
		exports[code] = r.exports(code, r.origin())
		for _, flow := range r.forecasts[code].shares {
			if flow.Horizon == horizon {
				flows = append(flows, flow)
			}
		}
	}
	return descending(flows, func(flow results.Forecast) float64 { return flow.Actual * exports[flow.Exporter] })
}

// forecastSection shows the largest flows: their values from the outlook, and their shares from the calibrated model.
// Either may be missing.
func (r *report) forecastSection() *section {
	s := &section{ID: "forecasts", Title: "Forecasts for the largest corridors", Short: "Corridors"}
	s.caution(r.noticesOf("forecast")...)
	s.figure(r.corridorsOutlookFigure())
	s.table(r.outlookListing("outlook-pairs", r.withUnit("The largest flows"),
		r.largestInValue(results.Value, isPairOutlook)))
	r.addForecast(s)

	if purchases := r.largestInValue(results.ImportShare, isPairOutlook); len(purchases) > 0 {
		s.heading("Whom will importers depend on?")
		s.table(r.outlookListing("outlook-suppliers", "The largest flows, as shares of the importer's purchases",
			purchases))
	}
	return s
}

func (r *report) addForecast(s *section) {
	runs := r.calibratedRuns()
	if len(runs) == 0 {
		return
	}
	furthest := runs[len(runs)-1]

	s.heading("Where will each economy's exports go?")
	s.textf("A market's share of an exporter's sales does not move with a boom that lifts all of them. "+
		"These shares come from the calibrated model, fitted to the years up to %d and simulated %s times.",
		r.origin(), phrase.Whole(runs[0].Samples))
	s.figure(r.forecastFigure(furthest))
	s.table(r.forecastListing(runs))
	s.table(r.partnersListing(furthest))
}

// forecastListing has a median and a range for each of the runs.
func (r *report) forecastListing(runs []results.ForecastRun) *listing {
	l := newListing("forecast-flows", "Large flows, as shares of their exporter's sales",
		"Exporter", "Market", phrase.Plain(r.origin()))
	for _, run := range runs {
		year := phrase.Plain(targetYear(run))
		l.Columns = append(l.Columns, year+" median", year+" range")
	}

	for _, flow := range first(r.mainFlows(runs[0].Horizon), flowsListed) {
		row := []cell{r.country(flow.Exporter), r.country(flow.Importer), percent(flow.Actual)}
		for _, f := range r.forecasts[flow.Exporter].sharesOf(flow.Importer) {
			row = append(row, percent(f.Q50), interval(f.Q05, f.Q95, phrase.Percent))
		}
		l.addFlow(flow.Exporter, flow.Importer, row...)
	}
	return l
}

// partnersListing has the exporter with most markets first.
func (r *report) partnersListing(run results.ForecastRun) *listing {
	l := newListing("forecast-partners",
		"Number of markets, and concentration (the sum of squared shares), with 90% ranges",
		"Exporter",
		fmt.Sprintf("Markets in %d", run.Origin),
		fmt.Sprintf("Markets in %d", targetYear(run)),
		fmt.Sprintf("Concentration in %d", run.Origin),
		fmt.Sprintf("Concentration in %d", targetYear(run)),
	)

	exporters := where(r.forecastCountries, func(c results.ForecastCountry) bool { return c.Horizon == run.Horizon })
	exporters = descending(exporters, func(c results.ForecastCountry) float64 { return float64(c.PartnersActual) })
	for _, c := range exporters {
		l.add(
			r.country(c.Country),
			whole(c.PartnersActual),
			interval(float64(c.PartnersQ05), float64(c.PartnersQ95), decimals(0)),
			fixed(c.HHIActual, 3),
			interval(c.HHIQ05, c.HHIQ95, decimals(3)),
		)
	}
	return l
}

// forecastFinding gives the largest flow's forecast at the furthest horizon, or nothing without a calibrated forecast.
func (r *report) forecastFinding() string {
	runs := r.calibratedRuns()
	if len(runs) == 0 {
		return ""
	}
	furthest := runs[len(runs)-1]
	flow := r.mainFlows(furthest.Horizon)[0]

	largest := "The largest flow"
	if !r.panel.SeesAll(furthest.Origin) {
		largest += " with a forecast" // one from a row that is seen only in part may be larger
	}
	finding := fmt.Sprintf("%s, %s, was %s of that exporter's sales in %d. ",
		largest, r.flowNamed(flow.Exporter, flow.Importer), phrase.Percent(flow.Actual), furthest.Origin)
	finding += fmt.Sprintf("For %d the forecast is %s, with a 90%% range of %s to %s.",
		targetYear(furthest), phrase.Percent(flow.Q50), phrase.Percent(flow.Q05), phrase.Percent(flow.Q95))
	if len(r.noticesOf("forecast")) > 0 {
		finding += " Mind the caution under Forecasts."
	}
	return finding
}
