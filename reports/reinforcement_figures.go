package reports

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

func (r *report) sAxisLabel() string { return "s, " + r.measure.UnitInWords() + " (log scale)" }

// estimateLabels is how many of the largest estimates are named beside their dots. It was chosen by eye.
const estimateLabels = 7

// estimatesFigure draws the rankedEstimates, of which there must be one, with their intervals and the global s.
func (r *report) estimatesFigure(ranked []results.Reinforcement) *figure {
	global := r.globalEstimate()
	spans := chart.Mark{Kind: chart.Spans, Name: intervalName(global.Level), Color: chart.Pale, Size: 1}
	dots := chart.Mark{Name: "Estimate", Color: chart.Blue, Size: 1.6}
	crosses := chart.Mark{
		Kind:  chart.Crosses,
		Name:  fmt.Sprintf("No exports in %d", global.PriorYear),
		Color: chart.Vermilion,
		Size:  1.8,
	}

	data := newDataset("code", "country", "s_mle", "s_low", "s_high", "s_grid", "flat_prior")
	for i, e := range ranked {
		rank := float64(i + 1)
		point := chart.Datum{X: rank, Y: e.SMLE, Tip: r.estimateTip(e)}
		if i < estimateLabels {
			point.Label = r.name(e.Country)
		}
		if e.FlatPrior {
			crosses.Data = append(crosses.Data, point)
		} else {
			dots.Data = append(dots.Data, point)
		}
		spans.Data = append(spans.Data, chart.Datum{X: rank, Y: e.SLow, ToX: rank, ToY: e.SHigh, Silent: true})
		data.add(e.Country, r.name(e.Country), e.SMLE, e.SLow, e.SHigh, e.SGrid, e.FlatPrior)
	}
	r.addUnit(&data)

	var together chart.Mark
	if global.Estimated() {
		together = chart.Rule("All together",
			chart.Datum{X: 1, Y: global.SMLE},
			chart.Datum{X: float64(len(ranked)), Y: global.SMLE})
	}
	panel := chart.Panel{
		X:     chart.Axis{Label: "Exporters, by rank", Whole: true},
		Y:     chart.Axis{Label: r.sAxisLabel(), Log: true},
		Marks: []chart.Mark{spans, together, dots, crosses},
	}
	return &figure{
		Name:    "s_by_country",
		Title:   r.estimatesTitle(ranked),
		Caption: r.estimatesCaption(ranked),
		Alt:     "Dot plot of each exporter's s with its interval, ranked from the largest.",
		chart:   chart.Chart{Panels: []chart.Panel{panel}, Height: 250},
		data:    data,
	}
}

func (r *report) estimateTip(e results.Reinforcement) string {
	tip := fmt.Sprintf("%s: s is %s", r.name(e.Country), r.measure.Amount(e.SMLE))
	if !defined(e.SLow) || !defined(e.SHigh) {
		return tip
	}
	return fmt.Sprintf("%s (%s to %s)", tip, r.measure.Amount(e.SLow), r.measure.Amount(e.SHigh))
}

// estimatesTitle passes over an urn that starts nearly empty, whose s says little.
func (r *report) estimatesTitle(ranked []results.Reinforcement) string {
	sound := where(ranked, func(e results.Reinforcement) bool { return !e.FlatPrior })
	if len(sound) == 0 {
		return "Every urn starts nearly empty, so no exporter's s says much"
	}
	opening := "Reinforcement"
	if ranked[0].FlatPrior {
		opening = "Among the urns that start with trade, reinforcement"
	}
	return fmt.Sprintf("%s is strongest for %s, with an s of %s",
		opening, r.named(sound[0].Country), r.measure.Amount(sound[0].SMLE))
}

// estimatesMapTitle takes the estimates that the map shades, of which one must come from an urn with trade.
func (r *report) estimatesMapTitle(ranked []results.Reinforcement) string {
	if r.sizeLink().Mostly() {
		return "A map of s is mostly a map of exporters' size"
	}
	sound := where(ranked, func(e results.Reinforcement) bool { return !e.FlatPrior })
	return "On the map, s is largest in " + r.named(sound[0].Country)
}

// estimatesMap shades the world by the rankedEstimates. It is nil if no economy on the map can be shaded.
func (r *report) estimatesMap(ranked []results.Reinforcement) *figure {
	// A node without a region is no economy, but something like a port whose label happens to be an economy's code.
	ranked = where(ranked, func(e results.Reinforcement) bool { return r.countries[r.nodes[e.Country]].Region != "" })

	// An estimate from a flat prior says little, so it neither gets a shade nor moves the classes.
	var values []float64
	for _, e := range ranked {
		if !e.FlatPrior {
			values = append(values, e.SMLE)
		}
	}
	if len(values) == 0 {
		return nil
	}
	classes := newShading(values)

	colours := map[string]color.Color{}
	tips := map[string]string{}
	for _, e := range ranked {
		tips[e.Country] = "s = " + r.measure.Amount(e.SMLE)
		if e.FlatPrior {
			colours[e.Country] = chart.Silver
		} else {
			colours[e.Country] = classes.colour(e.SMLE)
		}
	}

	key := classes.key()
	if len(values) < len(ranked) {
		key = append(key, swatch(fmt.Sprintf("no exports in %d", r.globalEstimate().PriorYear), chart.Silver))
	}
	key = append(key, swatch("no estimate", chart.Faint))

	return &figure{
		Name:  "s_map",
		Title: r.estimatesMapTitle(ranked),
		Caption: paragraph(
			"Darker exporters have a larger s, in "+r.measure.UnitInWords()+".",
			r.sizeLink().Sentence(),
			"Dots are economies too small to draw. Former states are not shown, and borders are Natural Earth's."),
		Alt:   "World map with each exporter shaded by its s. The table below has the same values.",
		chart: chart.Chart{Drawing: chart.Map(r.shapes, colours), Aspect: chart.MapAspect, Key: key},
		data:  r.mappedEstimates(ranked),

		Drawing: r.shadedMap(colours, tips),
	}
}

// mappedEstimates has the estimates of the economies that the map can draw, in the map's order.
func (r *report) mappedEstimates(estimates []results.Reinforcement) dataset {
	byCode := map[string]float64{}
	for _, e := range estimates {
		byCode[e.Country] = e.SMLE
	}
	data := newDataset("code", "country", "s_mle")
	for _, shape := range r.shapes {
		if s, estimated := byCode[shape.Code]; estimated {
			data.add(shape.Code, r.name(shape.Code), s)
		}
	}
	r.addUnit(&data)
	return data
}

// shading sorts positive values into classes, each with a colour of chart.Ramp.
type shading struct {
	bounds []float64 // between the classes, ascending; a bound belongs to the class above it
}

// newShading splits descending values into classes of about equal size, at bounds of one significant digit. There is
// a class for each colour, or fewer where bounds round to the same number.
func newShading(values []float64) shading {
	var bounds []float64
	for k := len(chart.Ramp) - 1; k > 0; k-- {
		quantile := values[k*len(values)/len(chart.Ramp)]
		unit := math.Pow(10, math.Floor(math.Log10(quantile)))
		bounds = append(bounds, math.Round(quantile/unit)*unit)
	}
	return shading{bounds: slices.Compact(bounds)}
}

func (s shading) colour(value float64) color.Color {
	class := 0
	for class < len(s.bounds) && value >= s.bounds[class] {
		class++
	}
	return chart.Ramp[class]
}

// key names the classes, from the lowest on.
func (s shading) key() []chart.Mark {
	bound := func(k int) string { return phrase.Significant(s.bounds[k], 1) }
	top := len(s.bounds)

	key := []chart.Mark{swatch("below "+bound(0), chart.Ramp[0])}
	for class := 1; class < top; class++ {
		key = append(key, swatch(bound(class-1)+" to "+bound(class), chart.Ramp[class]))
	}
	return append(key, swatch(bound(top-1)+" and more", chart.Ramp[top]))
}

// swatch is an entry of a map's key.
func swatch(name string, colour color.Color) chart.Mark {
	return chart.Mark{Kind: chart.Boxes, Name: name, Color: colour}
}

// likelihoodSpan is the factor on either side of the best s within which the likelihood is drawn. Further out it is
// so low that the peak would look flat. It was chosen by eye; the figure's data has every point.
const likelihoodSpan = 3

// likelihoodFigure draws the global log-likelihood, less its maximum, with a ring at each point of the paper's grid.
func (r *report) likelihoodFigure() *figure {
	bestS := r.globalEstimate().SMLE
	peak := descending(r.likelihood, func(point results.Likelihood) float64 { return point.Loglik })[0]

	curve := chart.Mark{Kind: chart.Line, Name: "Any s", Color: chart.Blue}
	gridName := capitalised(gridOf(r.globalEstimate()).points)
	grid := chart.Mark{Kind: chart.Rings, Name: gridName, Color: chart.Ink, Size: 2.2}
	data := newDataset("s", "log_likelihood", "on_grid")
	for _, point := range r.likelihood {
		data.add(point.S, point.Loglik, point.OnGrid)

		nearPeak := point.S > bestS/likelihoodSpan && point.S < likelihoodSpan*bestS
		if !nearPeak {
			continue
		}
		drawn := chart.Datum{X: point.S, Y: point.Loglik - peak.Loglik}
		curve.Data = append(curve.Data, drawn)
		if point.OnGrid {
			grid.Data = append(grid.Data, drawn)
		}
	}
	r.addUnit(&data)

	panel := chart.Panel{
		X:     chart.Axis{Label: r.sAxisLabel(), Log: true},
		Y:     chart.Axis{Label: "Log-likelihood, less its maximum"},
		Marks: []chart.Mark{curve, grid},
	}
	return &figure{
		Name:  "likelihood",
		Title: "The data is best explained by an s of " + r.measure.Amount(bestS),
		Caption: "The likelihood is how probable the data is under each s. " +
			"The higher the curve, the better that s fits. The sharper the peak, the narrower the interval.",
		Alt:   fmt.Sprintf("The log-likelihood of s, which is highest at %s.", phrase.Number(bestS)),
		chart: chart.Chart{Panels: []chart.Panel{panel}, Height: 180},
		data:  data,
	}
}
