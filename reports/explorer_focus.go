package reports

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/reports/internal/chart"
)

// focus is the code of the economy that the page opens on. It is empty if the page opens on the overview, as it does
// if the view of countries lacks the economy; the stage report says so.
func (r *report) focus() string {
	if !groups.IsAutomatic(r.about.Focus) {
		code, _, _ := groups.Focus(r.about.Focus, r.countries, r.explored)
		return code
	}
	if reporters := r.reporters(); len(reporters) == 1 {
		return r.panel.Codes[reporters[0]]
	}
	return ""
}

// directionColours are those of country.js.
var directionColours = map[string]color.Color{results.ExportSide: chart.Blue, results.ImportSide: chart.Vermilion}

// focusFigure is the first chart of the focus's page. It is nil without a focus.
func (r *report) focusFigure() *figure {
	code := r.focus()
	if code == "" {
		return nil
	}
	trades := r.briefTrades(r.nodes[code])
	if len(trades) == 0 {
		return nil
	}
	scale := r.measure.ScaleFor(trades[0].total(trades[0].now))
	data := newDataset("direction", "year", "value", "q05", "q50", "q95")
	var bands, lines []chart.Mark
	for _, t := range trades {
		lines = append(lines, r.pastMark(t, scale))
		for _, year := range t.years {
			data.add(t.noun, year, t.total(year), math.NaN(), math.NaN(), math.NaN())
		}
		forecast := r.focusForecast(t)
		for _, step := range forecast {
			data.add(t.noun, step.year, math.NaN(), step.q05, step.q50, step.q95)
		}
		if len(forecast) > 0 {
			band, median := r.forecastMarks(t, forecast, scale)
			bands = append(bands, band)
			lines = append(lines, median)
		}
	}
	r.addUnit(&data)

	caption := "Totals are sums over the partners in the data, and may differ from published ones."
	if len(bands) > 0 {
		caption += " Dashes are the median forecast, and the shade is its 90% range."
	}
	panel := chart.Panel{
		X:     chart.Axis{Years: true},
		Y:     chart.Axis{Label: capitalised(scale.Words), Include: []float64{0}},
		Marks: slices.Concat(bands, lines),
	}
	return &figure{
		Name:    "focus_trade",
		Title:   r.tradeHeadline(trades[0]),
		Caption: paragraph(caption, r.freightNote(r.ownTrades(r.nodes[code]))),
		Alt:     fmt.Sprintf("Line chart of the trade of %s, year by year.", r.named(code)),
		chart:   chart.Chart{Panels: []chart.Panel{panel}, Height: 200},
		data:    data,
	}
}

// focusForecast has the nearest year first. A former state has none.
func (r *report) focusForecast(t ownTrade) []outlookStep {
	if r.briefEnd(t.node) < r.lastYear {
		return nil
	}
	steps := r.outlookSteps[valuesBetween(t.ends(r.panel.Codes[t.node], results.World))]
	return descending(steps, func(step outlookStep) float64 { return -float64(step.year) })
}

// pastMark breaks its line in a year without such trade.
func (r *report) pastMark(t ownTrade, scale measure.Scale) chart.Mark {
	line := chart.Mark{Kind: chart.Line, Name: capitalised(t.noun), Color: directionColours[t.noun]}
	for _, year := range r.panel.UpTo(t.now).Years {
		datum := chart.Datum{X: float64(year), Y: math.NaN()}
		if total := t.total(year); total > 0 {
			datum.Y = total / scale.Divisor
			datum.Tip = r.measure.Amount(total)
		}
		line.Data = append(line.Data, datum)
	}
	return line
}

// forecastMarks set out from the figure at the origin. The band lets that of the other direction show through.
func (r *report) forecastMarks(t ownTrade, forecast []outlookStep, scale measure.Scale) (band, median chart.Mark) {
	const opacity = 0x30
	shade, _ := color.NRGBAModel.Convert(directionColours[t.noun]).(color.NRGBA)
	shade.A = opacity
	origin := r.outlook[0].Origin
	atOrigin := t.total(origin) / scale.Divisor
	start := chart.Datum{X: float64(origin), Y: atOrigin, ToY: atOrigin, Tip: r.measure.Amount(t.total(origin))}

	band = chart.Mark{Kind: chart.Band, Name: capitalised(t.noun) + ", 90% range", Color: shade}
	median = chart.Mark{Kind: chart.Dashes, Name: capitalised(t.noun) + ", forecast", Color: directionColours[t.noun]}
	band.Data = append(band.Data, start)
	median.Data = append(median.Data, start)
	for _, step := range forecast {
		x := float64(step.year)
		band.Data = append(band.Data, chart.Datum{
			X:   x,
			Y:   step.q05 / scale.Divisor,
			ToY: step.q95 / scale.Divisor,
			Tip: interval(step.q05, step.q95, r.measure.Amount).Text,
		})
		middle := chart.Datum{X: x, Y: step.q50 / scale.Divisor, Tip: r.measure.Amount(step.q50)}
		median.Data = append(median.Data, middle)
	}
	return band, median
}
