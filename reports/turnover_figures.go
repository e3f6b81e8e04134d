package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

const turnoverAxisLabel = "Trade that changed partner"

// turnoverTrendFigure has a panel for each side with several windows. It is nil without one.
func (r *report) turnoverTrendFigure(sides []turnoverSide) *figure {
	sides = where(sides, func(side turnoverSide) bool { return len(side.overall) > 1 })
	if len(sides) == 0 {
		return nil
	}
	highest := 0.0
	data := newDataset("side", "from_year", "year", "economies", "turnover", "turnover_entry")
	for _, side := range sides {
		for _, t := range side.overall {
			highest = max(highest, t.Turnover)
			data.add(t.Side, t.FromYear, t.Year, t.Economies, t.Turnover, t.Entry)
		}
	}

	var panels []chart.Panel
	for _, side := range sides {
		panels = append(panels, turnoverTrendPanel(side, highest))
	}
	return &figure{
		Name:  "turnover_trend",
		Title: turnoverTitle(sides[0]),
		Caption: "A falling line means that less trade changes partner. " +
			"Each point covers the economies whose trade is seen in both years, weighted by that of the last. " +
			"Neighbouring periods can overlap, so their points are not separate evidence.",
		Alt:   "Line chart of turnover by the last year of each period.",
		chart: chart.Chart{Panels: panels, Columns: len(panels), Height: 190},
		data:  data,
	}
}

// turnoverTrendPanel reaches up to the highest turnover, so that all panels have one scale.
func turnoverTrendPanel(side turnoverSide, highest float64) chart.Panel {
	all := chart.Mark{Kind: chart.Line, Name: "Turnover", Color: chart.Blue}
	dots := chart.Mark{Color: chart.Blue, Size: 1.3}
	entry := chart.Mark{Kind: chart.Dashes, Name: "Of which from partners in only one year", Color: chart.Vermilion}
	for _, t := range side.overall {
		all.Data = append(all.Data, chart.Datum{X: float64(t.Year), Y: t.Turnover})
		dots.Data = append(dots.Data, chart.Datum{X: float64(t.Year), Y: t.Turnover, Silent: true})
		entry.Data = append(entry.Data, chart.Datum{X: float64(t.Year), Y: t.Entry})
	}
	if !slices.ContainsFunc(side.overall, func(t results.Turnover) bool { return t.Entry > 0 }) {
		entry.Data = nil
	}

	last := side.last()
	return chart.Panel{
		Title: capitalised(side.name),
		X:     chart.Axis{Label: "End of a period of " + phrase.Count(last.Year-last.FromYear, "year"), Years: true},
		Y:     chart.Axis{Label: turnoverAxisLabel, Percent: true, Include: []float64{0, highest}},
		Marks: []chart.Mark{all, dots, entry},
	}
}

// turnoverSizeFigure has a panel for each side with an expected turnover. It is nil without one.
func (r *report) turnoverSizeFigure(sides []turnoverSide) *figure {
	sides = where(sides, func(side turnoverSide) bool { return !math.IsNaN(side.latest[0].Expected) })
	if len(sides) == 0 {
		return nil
	}
	caption := "The line is the turnover expected at each size, which is the geometric mean of the two years' trade. " +
		"Trade above it is loose for its size, and trade below it sticky."
	var panels []chart.Panel
	data := newDataset("side", "from_year", "year", "code", "country", "size", "turnover", "expected")
	for _, side := range sides {
		caption = paragraph(caption, r.unusualCaption(side))
		panels = append(panels, r.turnoverSizePanel(side))
		for _, t := range side.latest {
			data.add(t.Side, t.FromYear, t.Year, t.Country, r.name(t.Country), t.Size, t.Turnover, t.Expected)
		}
	}
	r.addUnit(&data)

	return &figure{
		Name:    "turnover_size",
		Title:   turnoverSizeTitle(sides[0]),
		Caption: caption,
		Alt:     "Scatter plot of each economy's turnover against its size. The tables below have the same economies.",
		chart:   chart.Chart{Panels: panels, Height: 190},
		data:    data,
	}
}

// turnoverSizeTitle gives the ends of the curve.
func turnoverSizeTitle(side turnoverSide) string {
	bySize := descending(side.latest, func(t results.Turnover) float64 { return t.Size })
	return fmt.Sprintf("Expected turnover is %s for the largest %s, and %s for the smallest",
		phrase.Percent(bySize[0].Expected), side.trader, phrase.Percent(bySize[len(bySize)-1].Expected))
}

func turnoverTip(t results.Turnover) string {
	return fmt.Sprintf("%s, against %s expected", phrase.Percent(t.Turnover), phrase.Percent(t.Expected))
}

func (r *report) turnoverSizePanel(side turnoverSide) chart.Panel {
	dots := chart.Mark{Name: "An economy", Color: chart.Blue, Size: 1.5}
	curve := chart.Mark{Kind: chart.Line, Name: "Expected at that size", Color: chart.Grey}
	for _, t := range descending(side.latest, func(t results.Turnover) float64 { return t.Size }) {
		tip := r.name(t.Country) + ": " + turnoverTip(t)
		dots.Data = append(dots.Data, chart.Datum{X: t.Size, Y: t.Turnover, Tip: tip})
		curve.Data = append(curve.Data, chart.Datum{X: t.Size, Y: t.Expected, Silent: true})
	}
	named := chart.Mark{Name: "Loosest or stickiest of the larger half", Color: chart.Vermilion, Size: 2.2}
	for _, t := range unusualForSize(side) {
		named.Data = append(named.Data, chart.Datum{X: t.Size, Y: t.Turnover, Label: r.name(t.Country), Silent: true})
	}

	last := side.last()
	return chart.Panel{
		Title: fmt.Sprintf("%s, %d to %d", capitalised(side.name), last.FromYear, last.Year),
		X:     chart.Axis{Label: "Size, " + r.measure.UnitInWords() + " (log scale)", Log: true},
		Y:     chart.Axis{Label: turnoverAxisLabel, Percent: true, Include: []float64{0}},
		Marks: []chart.Mark{curve, dots, named},
	}
}
