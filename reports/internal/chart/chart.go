// Package chart draws the report's figures with gonum plot, in one style. It knows nothing of trade:
// the caller describes a [Chart], and [Chart.Render] turns it into a PNG, SVG or PDF file.
//
// A figure is a stack of strips, each as wide as the figure and as high as its content needs:
//
//	title
//	warning that the data is synthetic
//	legend, on as many lines as it takes
//	rows of panels, or a drawing such as a map
//	note on names that are numbered; see [Numbered]
//	credit
//
// A [Panel] is a pair of axes with [Mark]s on it, and a mark is a series of data with a way to draw it.
//
// Lengths are in points, of which 72 make an inch, and y runs upwards. Sizes and gaps are matters of taste, unless a
// comment gives a reason.
package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Chart is a grid of panels, or a drawing of its own.
type Chart struct {
	// Panels fill the grid row by row.
	Panels []Panel
	// Columns is the number of panels in a row; 0 means 1.
	Columns int
	// Height is that of a row of panels, in points.
	Height vg.Length

	// Drawing is for a chart without panels, and nil otherwise. [Map] and [Network] make one.
	Drawing func(draw.Canvas)
	// Aspect is the drawing's height over its width.
	Aspect float64

	// Key is shown in the legend before the panels' named marks. Its marks need no data.
	Key []Mark
}

// Frame is what surrounds a chart.
type Frame struct {
	Title     string // above the chart; empty for none
	Credit    string // in small print below the chart; empty for none
	Synthetic bool   // warn that the data is invented

	note string // in small print above the credit; empty for none
}

const (
	syntheticWarning = "SYNTHETIC DATA: invented, not real trade"

	textStripLines = 3 // beyond these, a title or a credit is cut short
	textStripGap   = 5 // below a text
	columnGap      = 14
	rowGap         = 6
)

// strip is a part of the figure that takes its whole width.
type strip struct {
	height vg.Length
	draw   func(draw.Canvas)
}

// strips lays the figure out for a width, from the top down.
func (ch Chart) strips(frame Frame, width vg.Length) []strip {
	var strips []strip
	if frame.Title != "" {
		strips = append(strips, textStrip(frame.Title, titleSize, Ink, width))
	}
	if frame.Synthetic {
		strips = append(strips, textStrip(syntheticWarning, textSize, Vermilion, width))
	}
	strips = append(strips, legendStrips(ch.legendEntries(), width)...)
	if ch.Drawing != nil {
		strips = append(strips, strip{height: width * vg.Length(ch.Aspect), draw: ch.Drawing})
	}
	strips = append(strips, ch.panelStrips()...)
	for _, smallPrint := range []string{frame.note, frame.Credit} {
		if smallPrint != "" {
			strips = append(strips, textStrip(smallPrint, creditSize, Grey, width))
		}
	}
	return strips
}

// textStrip sets a text flush left.
func textStrip(label string, size vg.Length, ink color.Color, width vg.Length) strip {
	style := anchored(textStyle(size, ink), draw.XLeft, draw.YTop)
	label = wrap(style, label, width, textStripLines)
	return strip{
		height: style.Height(label) + textStripGap,
		draw: func(c draw.Canvas) {
			topLeft := vg.Point{X: c.Min.X, Y: c.Max.Y}
			c.FillText(style, topLeft, label)
		},
	}
}

// panelStrips returns a strip for each row of panels. A short last row keeps the grid's columns, but a chart with
// fewer panels than columns spreads them over its whole width.
func (ch Chart) panelStrips() []strip {
	columns := max(ch.Columns, 1)
	tiles := draw.Tiles{Rows: 1, Cols: min(columns, len(ch.Panels)), PadX: columnGap, PadBottom: rowGap}

	var strips []strip
	for row := range slices.Chunk(ch.Panels, columns) {
		drawRow := func(c draw.Canvas) {
			for column, panel := range row {
				panel.draw(tiles.At(c, column, 0))
			}
		}
		strips = append(strips, strip{height: ch.Height, draw: drawRow})
	}
	return strips
}
