package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

type measure struct {
	metric, title, meaning string
	cell                   func(float64) cell
}

func decimals(n int) func(float64) cell { return func(x float64) cell { return fixed(x, n) } }

var measures = []measure{
	{"countries", "Economies", "with a flow in or out", decimals(0)},
	{"links", "Flows", "ordered pairs with trade", decimals(0)},
	{"total", "Total trade", "in current dollars", money},
	{"density", "Density", "share of possible flows that exist", percent},
	{"top10_trade_lost", "Trade of the top ten", "share that involves one of the ten largest exporters", percent},
	{"top10_density_after", "Density without them", "among all other economies", percent},
	{"path_length", "Path length", "mean number of steps from one economy to another", decimals(2)},
	{"clustering", "Clustering", "share of an economy's partners that trade with each other", decimals(3)},
	{"clustering_weighted", "Weighted clustering", "the same, counting large flows more", decimals(3)},
	{"assortativity", "Assortativity", "below 0, economies with few partners trade with those that have many", decimals(3)},
	{"clustering_degree_correlation", "Clustering and partners", "their correlation; below 0, hubs link otherwise separate economies", decimals(3)},
	{"out_degree_skewness", "Skewness of partners", "above 0, a few economies have many more export markets than the rest", decimals(2)},
	{"out_strength_skewness", "Skewness of exports", "above 0, a few economies export much more than the rest", decimals(2)},
}

func measureOf(metric string) measure {
	if i := slices.IndexFunc(measures, func(m measure) bool { return m.metric == metric }); i >= 0 {
		return measures[i]
	}
	return measure{metric: metric, title: metric, cell: number}
}

func (r *report) networkSection() *section {
	s, then, now := &section{ID: "network", Title: "The network", Short: "Network"}, r.years[0], r.yearRow(r.last)
	s.textf("Each economy is a node, and each flow of exports a link. In %d, %s had %s worth %s.", r.last, phrase.Count(now.Economies, "economy"), phrase.Count(now.Links, "flow"), phrase.Money(now.Total))
	if len(r.years) > 1 {
		if then.Year != now.Year {
			s.textf("Since %d the number of flows %s. Part of such a change can be in the reporting, not the trade: see the data checks.", then.Year,
				movement(float64(then.Links), float64(now.Links), func(x float64) string { return phrase.Fixed(x, 0) }))
		}
		s.figure(r.throughTime())
	}
	if len(r.facts) == 0 {
		return s
	}
	years := slices.Compact([]int{then.Year, r.panel.Years[slices.Index(r.panel.Years, r.last)/2], r.last})
	facts := newListing("facts", "The network's measures", "Measure")
	for _, year := range years {
		facts.Columns = append(facts.Columns, phrase.Plain(year))
	}
	facts.Columns = append(facts.Columns, "What it means")
	for _, m := range measures {
		row := []cell{text(m.title)}
		for _, year := range years {
			row = append(row, m.cell(r.fact(year, m.metric)))
		}
		facts.add(append(row, text(m.meaning))...)
	}
	s.table(facts)
	s.heading("How unequal is trade?")
	s.textf("If a distribution follows a power law, it is a straight line on these logarithmic axes. The steeper the line, the fewer the giants.")
	s.figure(r.tail("degree_tail", "out_degree_tail_", "export markets", "Number of export markets", func(f results.CountryFact) float64 { return float64(f.OutDegree) }))
	s.figure(r.tail("strength_tail", "out_strength_tail_", "exports", "Exports, millions of US dollars", func(f results.CountryFact) float64 { return f.OutStrength }))
	economies := newListing("economies", fmt.Sprint("Every economy in ", r.last), "Economy", "Exports", "Imports", "Export markets", "Suppliers", "Clustering")
	for _, f := range descending(r.countryFacts, func(f results.CountryFact) float64 { return f.OutStrength }) {
		economies.add(r.country(f.Country), money(f.OutStrength), money(f.InStrength), whole(f.OutDegree), whole(f.InDegree), fixed(f.Clustering, 3))
	}
	s.table(economies)
	return s
}

func (r *report) throughTime() *figure {
	f := &figure{
		Name: "network_through_time", Title: "The network, year by year", data: dataset{columns: "year,metric,value"}, chart: chart.Chart{Columns: 2, Height: 128},
		Caption: "Each panel follows one measure. Sudden steps usually mark a change in who reports, not in trade.",
		Alt:     fmt.Sprintf("Line charts of the network's measures from %d to %d.", r.years[0].Year, r.years[len(r.years)-1].Year),
	}
	add := func(metric, title string, axis chart.Axis, value func(results.Year) float64) {
		line := chart.Mark{Kind: chart.Line, Color: chart.Blue}
		for _, year := range r.years {
			line.Data = append(line.Data, chart.Datum{X: float64(year.Year), Y: value(year)})
			f.data.add(year.Year, metric, value(year))
		}
		if slices.ContainsFunc(line.Data, func(d chart.Datum) bool { return !math.IsNaN(d.Y) }) {
			f.chart.Panels = append(f.chart.Panels, chart.Panel{Title: title, X: chart.Axis{Years: true}, Y: axis, Marks: []chart.Mark{line}})
		}
	}
	add("total_billions", "Total trade, billions of US dollars (log scale)", chart.Axis{Log: true}, func(y results.Year) float64 { return y.Total / 1000 })
	add("links", "Flows", chart.Axis{Whole: true, Include: []float64{0}}, func(y results.Year) float64 { return float64(y.Links) })
	for _, metric := range []string{"density", "top10_trade_lost", "clustering", "assortativity"} {
		if m := measureOf(metric); len(r.facts) > 0 {
			add(metric, m.title, chart.Axis{Percent: metric == "density" || metric == "top10_trade_lost"}, func(y results.Year) float64 { return r.fact(y.Year, metric) })
		}
	}
	return f
}

func (r *report) tail(name, prefix, what, axis string, value func(results.CountryFact) float64) *figure {
	fact := func(suffix string) float64 { return r.fact(r.last, prefix+suffix) }
	exporters := descending(where(r.countryFacts, func(f results.CountryFact) bool { return value(f) > 0 }), value)
	f := &figure{
		Name: name, Title: fmt.Sprintf("The distribution of %s, %d", what, r.last), data: dataset{columns: "code,country,value,share_at_or_above"},
		Alt: fmt.Sprintf("Scatter plot, on logarithmic axes, of the share of exporters that reach each level of %s.", what),
	}
	dots, n := chart.Mark{Name: "Exporters", Color: chart.Blue, Size: 1.8}, float64(len(exporters))
	var meanX, meanY, fitted float64
	for i, row := range exporters {
		reach := i + 1
		for reach < len(exporters) && value(exporters[reach]) == value(row) {
			reach++
		}
		d := chart.Datum{X: value(row), Y: float64(reach) / n}
		if f.data.add(row.Country, r.name(row.Country), d.X, d.Y); i < 3 {
			d.Label = r.name(row.Country)
		}
		if dots.Data = append(dots.Data, d); d.X >= fact("ols_cutoff") {
			meanX, meanY, fitted = meanX+math.Log(d.X), meanY+math.Log(d.Y), fitted+1
		}
	}
	marks, largest := []chart.Mark{dots}, dots.Data[0].X
	line := func(kind chart.Kind, name string, from, height, slope float64) {
		to := min(largest, from*math.Pow(height*n*1.5, 1/slope)) // stops just under the last dot
		marks = append(marks, chart.Mark{Kind: kind, Name: name, Color: chart.Vermilion, Data: []chart.Datum{{X: from, Y: height}, {X: to, Y: height * math.Pow(to/from, -slope)}}})
	}
	f.Caption = "Each dot is an exporter."
	if slope, from := fact("ols"), fact("ols_cutoff"); slope > 0 {
		line(chart.Line, "Least squares", from, math.Exp((meanY-slope*(fitted*math.Log(from)-meanX))/fitted), slope)
		f.Caption += fmt.Sprintf(" From %s up, least squares gives a tail index of %s.", phrase.Fixed(from, 0), phrase.Number(slope))
	}
	if exponent := fact("exponent"); exponent > 1 {
		line(chart.Dashes, "Maximum likelihood", fact("cutoff"), fact("points")/n, exponent-1)
		marks[len(marks)-1].Color = chart.Ink
		f.Caption += fmt.Sprintf(" Maximum likelihood uses the top %s and gives %s.", phrase.Fixed(fact("points"), 0), phrase.Number(exponent-1)) + tailVerdict(fact("p"), fact("lognormal_z"), fact("lognormal_p"))
	}
	f.chart = chart.Chart{Height: 230, Panels: []chart.Panel{{
		X: chart.Axis{Label: axis, Log: true}, Y: chart.Axis{Label: "Share of exporters at or above", Log: true, Percent: true}, Marks: marks,
	}}}
	return f
}

// tailVerdict uses Clauset, Shalizi and Newman's level of 0.1.
func tailVerdict(p, z, zP float64) (verdict string) {
	switch {
	case p == 0:
		verdict = " A test rejects the power law: no simulated sample fits as badly."
	case p < 0.1:
		verdict = fmt.Sprintf(" A test rejects the power law (p = %s).", phrase.Significant(p, 2))
	case p >= 0.1:
		verdict = fmt.Sprintf(" A test does not reject the power law (p = %s).", phrase.Significant(p, 2))
	}
	switch {
	case zP >= 0.1:
		return verdict + " The data cannot tell it from a log-normal."
	case z < 0:
		return verdict + " A log-normal fits better."
	case z > 0:
		return verdict + " It fits better than a log-normal."
	}
	return verdict
}
