package reports

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"sort"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// rankedEstimates lists the countries that have an s, largest first.
func (r *report) rankedEstimates() []results.Reinforcement {
	own := where(r.estimates, func(e results.Reinforcement) bool { return e.Scope == results.PerCountry && !math.IsNaN(e.SMLE) })
	return descending(own, func(e results.Reinforcement) float64 { return e.SMLE })
}

func fourDigits(x float64) string { return phrase.Significant(x, 4) }

func (r *report) reinforcementSection() *section {
	s := &section{ID: "reinforcement", Title: "Reinforcement"}
	if len(r.estimates) == 0 {
		return s
	}
	g, ranked := r.estimates[0], r.rankedEstimates()
	level := fmt.Sprintf("%g%%", math.Round(g.Level*1e4)/100)
	s.textf("Picture each exporter as an urn of balls, one colour for each market, filled in proportion to its exports of %d. A deal draws a ball and adds s more of that colour, so success breeds success. "+
		"With a small s, the shares stay near where they began. With a large s, a few early draws can take them far away. So s measures how far an exporter's markets have moved by %d, given its size at the start. It is in millions of US dollars.", g.PriorYear, g.TargetYear)
	sentence := fmt.Sprintf("For all exporters together, s is %s; among whole numbers, as in the paper, the best is %s.", fourDigits(g.SMLE), phrase.Fixed(g.SGrid, 0))
	if !math.IsNaN(g.SLow) {
		sentence += fmt.Sprintf(" If they really share one s, its %s interval is %s to %s.", level, fourDigits(g.SLow), fourDigits(g.SHigh))
	}
	if !math.IsNaN(g.SLowRobust) {
		sentence += fmt.Sprintf(" Allowing for their differences, it is %s to %s.", phrase.Number(g.SLowRobust), phrase.Number(g.SHighRobust))
	}
	if s.textf("%s", sentence); g.Note != "" {
		s.caution("Note that " + g.Note + ".")
	}
	if len(r.binary) > 0 && !math.IsNaN(r.binary[0].SMLE) {
		b := r.binary[0]
		s.textf("Going only by who trades with whom in %d, s is %s (%s to %s).", g.TargetYear, phrase.Number(b.SMLE), phrase.Number(b.SLow), phrase.Number(b.SHigh))
	}
	s.figure(r.estimatesFigure(ranked, level))
	s.figure(r.estimatesMap(ranked))
	byCountry := newListing("s-by-country", "Reinforcement by exporter, in millions of US dollars", "Exporter", "s", level+" interval", "Whole-number s", "Note")
	for _, e := range descending(r.estimates[1:], func(e results.Reinforcement) float64 { return e.SMLE }) {
		byCountry.add(r.country(e.Country), number(e.SMLE), interval(e.SLow, e.SHigh, phrase.Number), fixed(e.SGrid, 0), text(noteFor(e)))
	}
	s.table(byCountry)
	s.heading("How firm is the estimate?")
	s.figure(r.likelihoodFigure(g))
	posteriors := newListing("posterior", "The global s under different prior beliefs (the paper's Table 1)", "Prior", "Mean", level+" interval", "Mode", "Variance", "Skewness", "Kurtosis")
	for _, p := range r.posteriors {
		posteriors.add(text(p.Prior), precise(p.Mean, 5), interval(p.Low, p.High, fourDigits), precise(p.Mode, 5), number(p.Variance), fixed(p.Skewness, 3), fixed(p.Kurtosis, 3))
	}
	s.table(posteriors)
	s.textf("The model cannot hold a flow of zero, so each zero is replaced by that year's smallest flow. The table shows how much s depends on this choice.")
	sensitivity := newListing("sensitivity", "The global s under other treatments of zeros", "Zeros are", "s", "Whole-number s")
	for _, row := range r.sensitivity {
		treatment := "left out of the last year"
		if !math.IsNaN(row.FloorFactor) {
			treatment = fmt.Sprintf("%g × the smallest flow", row.FloorFactor)
		}
		sensitivity.add(text(treatment), precise(row.SMLE, 4), fixed(row.SGrid, 0))
	}
	s.table(sensitivity)
	return s
}

// noteFor leaves out what the table's own figures show.
func noteFor(e results.Reinforcement) string {
	switch {
	case e.FlatPrior:
		return fmt.Sprint("no exports in ", e.PriorYear)
	case math.IsNaN(e.SLow):
		return e.Note
	}
	return ""
}

const labelledPoints = 7

func (r *report) estimatesFigure(ranked []results.Reinforcement, level string) *figure {
	f := &figure{Name: "s_by_country", Title: "Reinforcement by exporter", data: dataset{columns: "code,country,s_mle,s_low,s_high,s_grid,flat_prior"}}
	spans := chart.Mark{Kind: chart.Spans, Name: level + " interval", Color: chart.Pale, Size: 1}
	dots, belowGrid := chart.Mark{Name: "Estimate", Color: chart.Blue, Size: 1.6}, 0
	flat := chart.Mark{Kind: chart.Crosses, Name: fmt.Sprint("No exports in ", ranked[0].PriorYear), Color: chart.Vermilion, Size: 1.8}
	for i, e := range ranked {
		d := chart.Datum{X: float64(i + 1), Y: e.SMLE}
		if i < labelledPoints {
			d.Label = r.name(e.Country)
		}
		if e.SMLE < 1 {
			belowGrid++
		}
		if spans.Data = append(spans.Data, chart.Datum{X: d.X, Y: e.SLow, ToX: d.X, ToY: e.SHigh}); e.FlatPrior {
			flat.Data = append(flat.Data, d)
		} else {
			dots.Data = append(dots.Data, d)
		}
		f.data.add(e.Country, r.name(e.Country), e.SMLE, e.SLow, e.SHigh, e.SGrid, e.FlatPrior)
	}
	global := r.estimates[0].SMLE
	f.chart = chart.Chart{Height: 250, Panels: []chart.Panel{{
		X: chart.Axis{Label: "Exporters, by rank", Whole: true}, Y: chart.Axis{Label: "s, millions of US dollars (log scale)", Log: true},
		Marks: []chart.Mark{spans, chart.Rule("All together", chart.Datum{X: 1, Y: global}, chart.Datum{X: float64(len(ranked)), Y: global}), dots, flat},
	}}}
	f.Caption = fmt.Sprintf("The largest s is that of %s (%s). For %s of %s it lies below 1, where the paper's whole numbers cannot follow.",
		r.name(ranked[0].Country), phrase.Number(ranked[0].SMLE), phrase.Whole(belowGrid), phrase.Count(len(ranked), "exporter"))
	if len(flat.Data) > 0 {
		f.Caption += fmt.Sprintf(" Crosses mark %s with no exports in %d. Such an urn starts nearly empty, so its s says little.", phrase.Count(len(flat.Data), "exporter"), ranked[0].PriorYear)
	}
	f.Alt = "Dot plot of each exporter's s with its interval, ranked from the largest."
	return f
}

// classBounds splits values into up to five classes of about equal size, at round numbers.
func classBounds(descendingValues []float64) (bounds []float64) {
	for k := len(chart.Ramp) - 1; k > 0; k-- {
		x := descendingValues[k*len(descendingValues)/len(chart.Ramp)]
		unit := math.Pow(10, math.Floor(math.Log10(x)))
		bounds = append(bounds, math.Round(x/unit)*unit)
	}
	return slices.Compact(bounds)
}

func (r *report) estimatesMap(ranked []results.Reinforcement) *figure {
	f := &figure{
		Name: "s_map", Title: "Reinforcement around the world", data: dataset{columns: "code,country,s_mle"},
		Caption: "Darker exporters have a larger s, in millions of US dollars. Dots are economies too small to draw. Former states are not shown, and borders are Natural Earth's.",
		Alt:     "World map with each exporter shaded by its s. The table below has the same values.",
	}
	ranked = where(ranked, func(e results.Reinforcement) bool { return r.countries[r.nodes[e.Country]].Region != "" }) // not ports that share a code
	var values []float64
	for _, e := range where(ranked, func(e results.Reinforcement) bool { return !e.FlatPrior }) {
		values = append(values, e.SMLE)
	}
	if len(values) == 0 {
		return nil
	}
	bounds, colours := classBounds(values), map[string]color.Color{}
	for _, e := range ranked {
		if colours[e.Country] = chart.Silver; !e.FlatPrior {
			colours[e.Country] = chart.Ramp[sort.SearchFloat64s(bounds, math.Nextafter(e.SMLE, math.Inf(1)))]
		}
	}
	for _, shape := range r.shapes {
		if i := slices.IndexFunc(ranked, func(e results.Reinforcement) bool { return e.Country == shape.Code }); i >= 0 {
			f.data.add(shape.Code, r.name(shape.Code), ranked[i].SMLE)
		}
	}
	f.chart = chart.Chart{Drawing: chart.Map(r.shapes, colours), Aspect: chart.MapAspect}
	for class := range len(bounds) + 1 {
		write := func(k int) string { return phrase.Significant(bounds[k], 1) }
		var name string
		switch class {
		case 0:
			name = "below " + write(0)
		case len(bounds):
			name = write(class-1) + " and more"
		default:
			name = write(class-1) + " to " + write(class)
		}
		f.chart.Key = append(f.chart.Key, chart.Mark{Kind: chart.Boxes, Name: name, Color: chart.Ramp[class]})
	}
	if len(values) < len(ranked) {
		f.chart.Key = append(f.chart.Key, chart.Mark{Kind: chart.Boxes, Name: fmt.Sprint("no exports in ", ranked[0].PriorYear), Color: chart.Silver})
	}
	f.chart.Key = append(f.chart.Key, chart.Mark{Kind: chart.Boxes, Name: "no estimate", Color: chart.Faint})
	return f
}

func (r *report) likelihoodFigure(g results.Reinforcement) *figure {
	f := &figure{
		Name: "likelihood", Title: "How well each s explains the data", data: dataset{columns: "s,log_likelihood,on_grid"},
		Caption: "The higher the curve, the better that s fits. The sharper the peak, the narrower the interval.",
		Alt:     fmt.Sprintf("The log-likelihood of s, which is highest at %s.", phrase.Number(g.SMLE)),
	}
	curve, grid := chart.Mark{Kind: chart.Line, Name: "Any s", Color: chart.Blue}, chart.Mark{Kind: chart.Rings, Name: "Whole numbers", Color: chart.Ink, Size: 2.2}
	best := descending(r.likelihood, func(l results.Likelihood) float64 { return l.Loglik })[0].Loglik
	for _, point := range r.likelihood {
		f.data.add(point.S, point.Loglik, point.OnGrid)
		if d := (chart.Datum{X: point.S, Y: point.Loglik - best}); point.S > g.SMLE/3 && point.S < 3*g.SMLE {
			if curve.Data = append(curve.Data, d); point.OnGrid {
				grid.Data = append(grid.Data, d)
			}
		}
	}
	f.chart = chart.Chart{Height: 180, Panels: []chart.Panel{{
		X: chart.Axis{Label: "s, millions of US dollars (log scale)", Log: true}, Y: chart.Axis{Label: "Log-likelihood, less its maximum"}, Marks: []chart.Mark{curve, grid},
	}}}
	return f
}
