package chart

import (
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An entry of the legend is a swatch, which shows how the mark is drawn, and then the mark's name.
const (
	swatchWidth      = 16
	nameIndent       = swatchWidth + 4
	entryGap         = 12
	legendLineHeight = 14
	legendMidline    = 5 // from the top of a line to the middle of its entries

	// A mark that is thinner or smaller than this is enlarged in the legend, so that its colour shows.
	thinnestSwatch = 1.2
	smallestSwatch = 2.5
)

// legendEntries lists the chart's Key, and then the panels' marks that have a name and data. A name that several
// panels share is listed once.
func (ch Chart) legendEntries() []Mark {
	entries := slices.Clone(ch.Key)
	for _, panel := range ch.Panels {
		for _, mark := range panel.Marks {
			listed := slices.ContainsFunc(entries, func(entry Mark) bool { return entry.Name == mark.Name })
			if mark.Name != "" && len(mark.Data) > 0 && !listed {
				entries = append(entries, mark)
			}
		}
	}
	return entries
}

// legendStrips breaks the legend into lines. It stands above the panels, where it can cover nothing.
func legendStrips(entries []Mark, width vg.Length) []strip {
	style := anchored(textStyle(textSize, Ink), draw.XLeft, draw.YCenter)
	var strips []strip
	for len(entries) > 0 {
		count := entriesThatFit(entries, style, width)
		strips = append(strips, legendLine(entries[:count], style))
		entries = entries[count:]
	}
	return strips
}

// entriesThatFit says how many entries go on the next line. The first always does, however long it is.
func entriesThatFit(entries []Mark, style text.Style, width vg.Length) int {
	used := nameIndent + style.Width(entries[0].Name)
	for count := 1; count < len(entries); count++ {
		used += entryGap + nameIndent + style.Width(entries[count].Name)
		if used > width {
			return count
		}
	}
	return len(entries)
}

func legendLine(entries []Mark, style text.Style) strip {
	drawLine := func(c draw.Canvas) {
		at := vg.Point{X: c.Min.X, Y: c.Max.Y - legendMidline}
		for _, entry := range entries {
			entry.drawSwatch(c, at)
			c.FillText(style, at.Add(vg.Point{X: nameIndent}), entry.Name)
			at.X += nameIndent + style.Width(entry.Name) + entryGap
		}
	}
	return strip{height: legendLineHeight, draw: drawLine}
}

// drawSwatch draws a sample of the mark, from the middle of the swatch's left edge.
func (m Mark) drawSwatch(c draw.Canvas, left vg.Point) {
	switch m.Kind {
	case Line, Dashes, Spans:
		style := m.lineStyle()
		style.Width = max(style.Width, thinnestSwatch)
		right := left.Add(vg.Point{X: swatchWidth})
		c.StrokeLines(style, []vg.Point{left, right})
	case Boxes, Band:
		const leftInset, rightInset, halfHeight = 2, 1, 4
		bottomLeft := left.Add(vg.Point{X: leftInset, Y: -halfHeight})
		topRight := left.Add(vg.Point{X: swatchWidth - rightInset, Y: halfHeight})
		c.FillPolygon(m.Color, corners(bottomLeft, topRight))
	default:
		m.Size = max(m.Size, smallestSwatch)
		m.drawGlyph(c, left.Add(vg.Point{X: swatchWidth / 2}))
	}
}
