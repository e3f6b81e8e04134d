package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

func (r *report) paperSection() *section {
	s := &section{ID: "paper", Title: "The paper's forecast"}
	if rows := where(r.forecastCountries, func(c results.ForecastCountry) bool { return c.Model == results.Paper }); len(rows) > 0 {
		run := r.runs[0]
		s.textf("The paper lets each urn run for ever from its %s of %d, and averages %s such futures. That forecast has no date.", run.Start, run.Origin, phrase.Whole(run.Samples))
		s.caution(fmt.Sprintf("Its exact mean is the starting shares, whatever s is, but for the small weight given to missing flows. What the simulation adds to that is Monte Carlo noise, not a prediction. "+
			"Here it moves a single share by up to %s percentage points.", phrase.Number(100*r.largestMove)))
		s.figure(r.partnerChange(rows))
		var distances []distance
		for _, c := range rows {
			distances = append(distances, distance{c.Country, c.KS, c.KSExact, c.KSError})
		}
		s.figure(r.distanceFigure("forecast_ks", fmt.Sprint("Distance between forecast and actual shares, ", run.Origin), distances, ""))
		s.figure(r.groupFigure())
	}
	if len(r.scenarios) > 0 {
		a, b := r.scenarios[0].YearA, r.scenarios[0].YearB
		s.heading(fmt.Sprintf("Starting from %d or from %d", a, b))
		s.textf("The paper reads the gap between forecasts from two years as the effect of what happened between them. As each forecast's exact mean is its own starting year, the gap is how far shares moved between the two, plus noise.")
		var distances []distance
		listing := newListing("scenarios", fmt.Sprintf("How far each exporter's shares moved between %d and %d", a, b), "Exporter", "KS, simulated", "KS, exact", "Monte Carlo error", "Exports that changed market")
		for _, c := range descending(r.scenarios, func(c results.Scenario) float64 { return c.KS }) {
			distances = append(distances, distance{c.Country, c.KS, c.KSExact, c.KSError})
			listing.add(r.country(c.Country), fixed(c.KS, 4), fixed(c.KSExact, 4), fixed(c.KSError, 4), percent(c.TVExact))
		}
		s.figure(r.distanceFigure("scenarios_ks", fmt.Sprintf("Distance between the forecasts from %d and %d", a, b), distances, " A change in which flows are reported also counts as a move."))
		s.table(listing)
	}
	return s
}

func (r *report) partnerChange(rows []results.ForecastCountry) *figure {
	f := &figure{
		Name: "partner_change", Title: "Change in the number of export markets", data: dataset{columns: "code,country,partners_actual,partners_simulated,partners_exact,mc_error"},
		Alt: "Two histograms of the change in each exporter's number of markets, one simulated and one exact.", chart: chart.Chart{Columns: 2, Height: 170},
	}
	var simulated, exact []float64
	for _, c := range rows {
		simulated, exact = append(simulated, float64(c.PartnersSimulated-c.PartnersActual)), append(exact, c.PartnersExact-float64(c.PartnersActual))
		f.data.add(c.Country, r.name(c.Country), c.PartnersActual, c.PartnersSimulated, c.PartnersExact, c.PartnersError)
	}
	count := func(changes []float64, keep func(float64) bool) string {
		return phrase.Whole(len(where(changes, keep)))
	}
	same := func(x float64) bool { return x == 0 }
	f.Caption = fmt.Sprintf("Of %s, %s lose markets in the simulation, %s gain some and %s keep their number. Under the exact mean %s keep it; any difference between the panels is noise.", phrase.Count(len(rows), "exporter"),
		count(simulated, func(x float64) bool { return x < 0 }), count(simulated, func(x float64) bool { return x > 0 }), count(simulated, same), count(exact, same))
	all := slices.Concat(simulated, exact, []float64{-1, 1})
	width := 2*math.Floor((slices.Max(all)-slices.Min(all))/50) + 1 // odd, so that 0 is in the middle of a bar
	for k, changes := range [][]float64{simulated, exact} {
		heights := map[float64]float64{}
		for _, change := range changes {
			heights[math.Round(change/width)*width]++
		}
		bars := chart.Mark{Kind: chart.Boxes, Color: chart.Blue}
		for centre := math.Round(slices.Min(all)/width) * width; centre <= slices.Max(all)+width; centre += width {
			if heights[centre] > 0 {
				bars.Data = append(bars.Data, chart.Datum{X: centre - 0.45*width, ToX: centre + 0.45*width, ToY: heights[centre]})
			}
		}
		f.chart.Panels = append(f.chart.Panels, chart.Panel{
			Title: []string{"Simulated", "Exact"}[k], Marks: []chart.Mark{bars},
			X: chart.Axis{Label: "Markets gained or lost", Whole: true, Include: []float64{slices.Min(all) - width, slices.Max(all) + width}}, Y: chart.Axis{Label: "Exporters", Whole: true},
		})
	}
	return f
}

type distance struct {
	country                 string
	simulated, exact, noise float64
}

// noiseErrors is how many standard errors the band has. KS is the largest of many gaps, so two would be too few.
const noiseErrors = 3

func (r *report) distanceFigure(name, title string, distances []distance, remark string) *figure {
	f := &figure{Name: name, Title: title, data: dataset{columns: "code,country,ks,ks_exact,mc_error"}, Alt: "Dot plot of each exporter's simulated distance, ranked, with its exact value and the range of noise."}
	bands := chart.Mark{Kind: chart.Boxes, Name: "Monte Carlo noise", Color: chart.Mist}
	exact, dots := chart.Mark{Kind: chart.Crosses, Name: "Exact", Color: chart.Vermilion, Size: 1.6}, chart.Mark{Name: "Simulated", Color: chart.Blue, Size: 1.5}
	distances, inside := descending(distances, func(d distance) float64 { return d.simulated }), 0
	for i, d := range distances {
		x, dot := float64(i+1), chart.Datum{X: float64(i + 1), Y: d.simulated}
		if i < labelledPoints-2 {
			dot.Label = r.name(d.country)
		}
		if math.Abs(d.simulated-d.exact) <= noiseErrors*d.noise+1e-12 {
			inside++
		}
		bands.Data = append(bands.Data, chart.Datum{X: x - 0.5, Y: max(d.exact-noiseErrors*d.noise, 0), ToX: x + 0.5, ToY: d.exact + noiseErrors*d.noise})
		exact.Data, dots.Data = append(exact.Data, chart.Datum{X: x, Y: d.exact}), append(dots.Data, dot)
		f.data.add(d.country, r.name(d.country), d.simulated, d.exact, d.noise)
	}
	f.chart = chart.Chart{Height: 230, Panels: []chart.Panel{{
		X: chart.Axis{Label: "Exporters, by rank", Whole: true}, Y: chart.Axis{Label: "Kolmogorov-Smirnov distance: the largest gap in cumulative share", Include: []float64{0}}, Marks: []chart.Mark{bands, exact, dots},
	}}}
	f.Caption = fmt.Sprintf("The largest simulated distance is that of %s (%s, against an exact %s). Grey is %d standard errors of noise around the exact value, and holds %s of %s.%s",
		r.name(distances[0].country), phrase.Fixed(distances[0].simulated, 4), phrase.Fixed(distances[0].exact, 4), noiseErrors, phrase.Whole(inside), phrase.Count(len(distances), "exporter"), remark)
	return f
}

func (r *report) groupFigure() *figure {
	f := &figure{Name: "group_network", Title: "Average forecast among the " + r.GroupName, data: dataset{columns: "exporter,importer,mean_simulated,mean_exact,mc_error"}}
	var names, missing []string
	var arrows []chart.Arrow
	for _, code := range r.group {
		names = append(names, r.name(code))
	}
	links := descending(where(r.groupLinks, func(l results.Forecast) bool { return l.MeanSimulated > 0 }), func(l results.Forecast) float64 { return l.MeanSimulated })
	if len(links) == 0 {
		return nil
	}
	for _, link := range links {
		arrows = append(arrows, chart.Arrow{From: slices.Index(r.group, link.Exporter), To: slices.Index(r.group, link.Importer), Weight: link.MeanSimulated})
		f.data.add(r.name(link.Exporter), r.name(link.Importer), link.MeanSimulated, link.Mean, link.MCError)
	}
	f.chart = chart.Chart{Drawing: chart.Network(names, arrows), Aspect: 0.62, NarrowAspect: 0.8}
	f.Alt = "Network diagram of exports among " + phrase.List(names, 12) + "."
	f.Caption = fmt.Sprintf("An arrow's width is the market's share of the exporter's sales; dark ones are over a fifth of the widest. That is %s: %s, against an exact %s.",
		r.pair(links[0].Exporter, links[0].Importer), phrase.Percent(links[0].MeanSimulated), phrase.Percent(links[0].Mean))
	for _, member := range r.Group {
		if code := countries.CodeOf(member); !slices.Contains(r.group, code) {
			missing = append(missing, r.name(code))
		}
	}
	if len(missing) > 0 {
		f.Caption += " The data has no exports of " + phrase.List(missing, 8) + "."
	}
	return f
}
