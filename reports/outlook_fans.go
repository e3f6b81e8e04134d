package reports

import (
	"cmp"
	"image/color"
	"math"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/reports/internal/chart"
)

// The layout of a figure of fans, chosen by eye.
const (
	fanPanels      = 6
	fanColumns     = 3
	fanYearsBefore = 15 // of the past, in a small panel
	fanHeight      = 135
	wideFanHeight  = 200 // of a panel that has a row to itself, or shares it with one
)

// outlookFan is a series' past, and its forecast from one year of it.
type outlookFan struct {
	outlookSeries
	past   []yearlyValue
	origin yearlyValue
	steps  []outlookStep
	style  fanStyle
}

// peak is the largest figure that the series has had.
func (f outlookFan) peak() float64 {
	points := append([]yearlyValue{f.origin}, f.past...)
	return descending(points, func(point yearlyValue) float64 { return point.value })[0].value
}

// fanStyle tells the fans of one panel apart.
type fanStyle struct {
	past, median, outer string // the names of its marks
	inner               string // that of the 50% range; empty to leave that out
	colour              color.Color
}

var (
	singleFan  = fanStyle{past: "Actual", median: "Median", outer: "90% range", inner: "50% range", colour: chart.Blue}
	exportsFan = fanStyle{past: "Exports", median: "Exports, median", outer: "Exports, 90% range", colour: chart.Blue}
	importsFan = fanStyle{
		past:   "Imports",
		median: "Imports, median",
		outer:  "Imports, 90% range",
		colour: chart.Vermilion,
	}
)

// The opacity of a fan's ranges, out of 255, which lets one fan show through another.
const (
	outerOpacity = 48
	innerOpacity = 84
)

func (s fanStyle) tint(opacity uint8) color.Color {
	tint, _ := color.NRGBAModel.Convert(s.colour).(color.NRGBA) // the model gives nothing else
	tint.A = opacity
	return tint
}

// fanOfOutlook takes a row of the outlook's last year.
func (r *report) fanOfOutlook(row results.Outlook, yearsBefore int, style fanStyle) outlookFan {
	series := seriesOfOutlook(row)
	return outlookFan{
		outlookSeries: series,
		past:          r.pastOf(series, row.Origin-yearsBefore, row.Year),
		origin:        yearlyValue{year: row.Origin, value: row.Actual},
		steps:         r.outlookSteps[series],
		style:         style,
	}
}

// fanGrid collects the panels of a figure, and their data.
type fanGrid struct {
	r      *report
	panels []chart.Panel
	data   dataset

	scale   measure.Scale // of all panels of values, so that they compare; set by the first
	divisor float64       // turns a figure into the unit of the last panel's axis
}

func (r *report) newFanGrid() *fanGrid {
	data := newDataset("measure", "exporter", "importer", "year", "actual", "q05", "q25", "q50", "q75", "q95")
	return &fanGrid{r: r, data: data}
}

// fanScale is the unit of an axis that reaches a value. Dollars too go by size here, as an axis may hold any sum.
func (r *report) fanScale(value float64) measure.Scale {
	const millionsInBillion, millionsInTrillion = 1e3, 1e6
	switch {
	case r.measure == measure.Dollars && value >= millionsInTrillion:
		return measure.Scale{Divisor: millionsInTrillion, Words: "trillions of " + r.measure.Noun()}
	case r.measure == measure.Dollars && value < millionsInBillion:
		return measure.Scale{Divisor: 1, Words: r.measure.UnitInWords()}
	default:
		return r.measure.ScaleFor(value)
	}
}

// add draws fans of one measure in a panel.
func (g *fanGrid) add(title string, fans ...outlookFan) {
	axis := chart.Axis{Label: shareLabel(fans[0].kind), Percent: true, Include: []float64{0}}
	g.divisor = 1
	if fans[0].kind == results.Value {
		g.scale = cmp.Or(g.scale, g.r.fanScale(fans[0].peak()))
		axis = chart.Axis{Label: capitalised(g.scale.Words), Include: []float64{0}}
		g.divisor = g.scale.Divisor
	}

	var ranges, lines []chart.Mark
	for _, fan := range fans {
		outer, inner, median := g.forecastMarks(fan)
		ranges = append(ranges, outer)
		if fan.style.inner != "" {
			ranges = append(ranges, inner)
		}
		lines = append(lines, g.pastMark(fan), median)
		g.addRows(fan)
	}
	panel := chart.Panel{Title: title, X: chart.Axis{Years: true}, Y: axis, Marks: append(ranges, lines...)}
	g.panels = append(g.panels, panel)
}

func shareLabel(kind string) string {
	if kind == results.ImportShare {
		return "Share of the importer's purchases"
	}
	return "Share of the exporter's sales"
}

func (g *fanGrid) pastMark(fan outlookFan) chart.Mark {
	line := chart.Mark{Kind: chart.Line, Name: fan.style.past, Color: fan.style.colour}
	for _, point := range fan.past {
		datum := chart.Datum{X: float64(point.year), Y: point.value / g.divisor}
		if defined(point.value) && fan.kind == results.Value { // a share is told as its axis has it
			datum.Tip = g.r.words().Figure(fan.kind, point.value)
		}
		line.Data = append(line.Data, datum)
	}
	return line
}

// forecastMarks all set out from the figure at the origin.
func (g *fanGrid) forecastMarks(fan outlookFan) (outer, inner, median chart.Mark) {
	style := fan.style
	atOrigin := fan.origin.value / g.divisor
	start := chart.Datum{X: float64(fan.origin.year), Y: atOrigin, ToY: atOrigin, Silent: true}
	outer = chart.Mark{Kind: chart.Band, Name: style.outer, Color: style.tint(outerOpacity), Data: []chart.Datum{start}}
	inner = chart.Mark{Kind: chart.Band, Name: style.inner, Color: style.tint(innerOpacity), Data: []chart.Datum{start}}
	median = chart.Mark{Kind: chart.Dashes, Name: style.median, Color: style.colour, Size: 1}
	median.Data = []chart.Datum{{X: start.X, Y: atOrigin, Silent: true}}

	words := g.r.words()
	for _, step := range fan.steps {
		x := float64(step.year)
		between := func(low, high float64) chart.Datum {
			return chart.Datum{X: x, Y: low / g.divisor, ToY: high / g.divisor, Tip: words.Range(fan.kind, low, high)}
		}
		outer.Data = append(outer.Data, between(step.q05, step.q95))
		inner.Data = append(inner.Data, between(step.q25, step.q75))
		middle := chart.Datum{X: x, Y: step.q50 / g.divisor, Tip: words.Figure(fan.kind, step.q50)}
		median.Data = append(median.Data, middle)
	}
	return outer, inner, median
}

// addRows has a row for each year of the past, and one for each that is forecast.
func (g *fanGrid) addRows(fan outlookFan) {
	exporter := g.r.sideName(fan.exporter)
	importer := g.r.sideName(fan.importer)
	none := math.NaN()
	for _, point := range fan.past {
		if defined(point.value) {
			g.data.add(fan.kind, exporter, importer, point.year, point.value, none, none, none, none, none)
		}
	}
	for _, s := range fan.steps {
		g.data.add(fan.kind, exporter, importer, s.year, none, s.q05, s.q25, s.q50, s.q75, s.q95)
	}
}

// figure draws the panels under a figure's words.
func (g *fanGrid) figure(f figure) *figure {
	g.r.addUnitWhere(&g.data, func(row []any) bool { return row[0] == results.Value })
	f.data = g.data
	f.chart = chart.Chart{Panels: g.panels, Columns: fanColumns, Height: fanHeight}
	if len(g.panels) < fanColumns {
		f.chart.Height = wideFanHeight
	}
	return &f
}

// seriesTitle names a panel.
func (r *report) seriesTitle(series outlookSeries) string {
	switch {
	case series.exporter == results.World && series.importer == results.World:
		return "Total trade"
	case series.importer == results.World:
		return r.sideName(series.exporter) + ": exports"
	case series.exporter == results.World:
		return r.sideName(series.importer) + ": imports"
	case series.exporter == series.importer:
		return "Within " + r.words().Side(series.exporter)
	default:
		return r.sideName(series.exporter) + " to " + r.sideName(series.importer)
	}
}

// fansOf has a panel for each of the first rows, which are of the outlook's last year.
func (r *report) fansOf(rows []results.Outlook, yearsBefore int) *fanGrid {
	grid := r.newFanGrid()
	for _, row := range first(rows, fanPanels) {
		grid.add(r.seriesTitle(seriesOfOutlook(row)), r.fanOfOutlook(row, yearsBefore, singleFan))
	}
	return grid
}
