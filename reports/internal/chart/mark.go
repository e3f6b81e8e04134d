package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Kind is a way of drawing data.
type Kind int

// The kinds of mark.
const (
	Dots    Kind = iota
	Rings        // hollow dots
	Crosses      // for exact values beside simulated ones
	Line         // through the points in their order, with a gap where one is undefined
	Dashes       // a dashed Line
	Spans        // a line from each point to its far end
	Boxes        // a filled rectangle between each point and its far end
	Band         // the area from Y to ToY along the points, with a gap where one is undefined
)

// hasFarEnd says whether the kind reads a datum's ToX and ToY.
func (k Kind) hasFarEnd() bool { return k == Spans || k == Boxes || k == Band }

// farEnd returns a datum's second point. That of a band lies above the first.
func (k Kind) farEnd(d Datum) (x, y float64) {
	if k == Band {
		return d.X, d.ToY
	}
	return d.ToX, d.ToY
}

// Datum is a point, or for spans and boxes two. It is left out if an axis has no place for one of its values: NaN, an
// infinity, or on a log axis anything that is not positive.
type Datum struct {
	X, Y     float64 // in the units of the axes
	ToX, ToY float64 // the far end of a span or a box, in the same units
	Label    string  // set beside a dot, ring or cross if there is room, earlier ones first; empty for none
	Tip      string  // what the page says of it on hover; empty for its coordinates
	Silent   bool    // the page says nothing of it on hover, since another datum tells its value
}

// Mark is a series of data, and the way to draw it.
type Mark struct {
	Kind  Kind        // the zero value is Dots
	Name  string      // for the legend; a mark without a name, or without data, is not listed
	Color color.Color // of its lines or its filling
	Size  vg.Length   // a glyph's radius or a line's width, in points; 0 is the usual
	Data  []Datum     // drawn in this order
}

const (
	usualRadius    = 2
	usualLineWidth = 1.5
	ruleWidth      = 0.8
	crossWidth     = 0.7
	ringWidth      = 1
	dashLength     = 4
	dashGap        = 2.5
)

// Rule is a dashed reference line.
func Rule(name string, from, to Datum) Mark {
	return Mark{Kind: Dashes, Name: name, Color: Grey, Size: ruleWidth, Data: []Datum{from, to}}
}

func (m Mark) sizeOr(usual vg.Length) vg.Length {
	if m.Size > 0 {
		return m.Size
	}
	return usual
}

func (m Mark) lineStyle() draw.LineStyle {
	style := stroke(m.Color, m.sizeOr(usualLineWidth))
	if m.Kind == Dashes {
		style.Dashes = []vg.Length{dashLength, dashGap}
	}
	return style
}

// drawLine joins the points. A single point becomes a dot, or it would not show. The points of a band are its outline.
func (m Mark) drawLine(c draw.Canvas, points []vg.Point) {
	switch {
	case m.Kind == Band:
		c.FillPolygon(m.Color, points)
	case len(points) == 1:
		dot := Mark{Kind: Dots, Color: m.Color}
		dot.drawGlyph(c, points[0])
	case len(points) > 1:
		c.StrokeLines(m.lineStyle(), points)
	}
}

// drawGlyph draws a cross, a ring or a dot.
func (m Mark) drawGlyph(c draw.Canvas, at vg.Point) {
	radius := m.sizeOr(usualRadius)
	switch m.Kind {
	case Crosses:
		horizontal := []vg.Point{at.Add(vg.Point{X: -radius}), at.Add(vg.Point{X: radius})}
		vertical := []vg.Point{at.Add(vg.Point{Y: -radius}), at.Add(vg.Point{Y: radius})}
		c.StrokeLines(stroke(m.Color, crossWidth), horizontal, vertical)
	case Rings:
		c.SetLineStyle(stroke(m.Color, ringWidth))
		c.Stroke(circle(at, radius))
	default:
		c.SetColor(m.Color)
		c.Fill(circle(at, radius))
	}
}
