package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tradeurn/reports/internal/worldmap"
)

// The part of the projection that has land.
const (
	mapLeft, mapRight = -2.66, 2.76
	mapBottom, mapTop = -1.06, 1.38
	MapAspect         = (mapTop - mapBottom) / (mapRight - mapLeft)
)

// Map colours countries. One without a colour is grey, or left out if it would only be a dot.
func Map(shapes []worldmap.Shape, colours map[string]color.Color) func(draw.Canvas) {
	return func(c draw.Canvas) {
		scale := c.Size().X / (mapRight - mapLeft)
		place := func(p worldmap.Point) vg.Point {
			round := func(x vg.Length) vg.Length { return vg.Length(math.Round(float64(x)*10) / 10) } // keeps the SVG small
			return vg.Point{X: round(c.Min.X + scale*vg.Length(p[0]-mapLeft)), Y: round(c.Min.Y + scale*vg.Length(p[1]-mapBottom))}
		}
		for _, shape := range shapes {
			fill, coloured := colours[shape.Code]
			var outline vg.Path
			for _, ring := range shape.Rings {
				if len(ring) == 1 && coloured {
					outline = circle(place(ring[0]), scale/48)
				} else if len(ring) > 1 {
					outline.Move(place(ring[0]))
					for _, p := range ring[1:] {
						outline.Line(place(p))
					}
					outline.Close()
				}
			}
			if len(outline) > 0 {
				c.SetColor(cmp.Or(fill, Faint))
				c.Fill(outline)
				c.SetLineStyle(stroke(Grey, 0.15))
				c.Stroke(outline)
			}
		}
	}
}

// Arrow is a link of a network.
type Arrow struct {
	From, To int
	Weight   float64
}

// Network sets nodes on a circle. An arrow's width is in proportion to its weight.
func Network(names []string, arrows []Arrow) func(draw.Canvas) {
	arrows = slices.SortedStableFunc(slices.Values(arrows), func(a, b Arrow) int { return cmp.Compare(a.Weight, b.Weight) })
	return func(c draw.Canvas) {
		style, labelWidth := textStyle(min(textSize+0.5, 260/vg.Length(len(names))), Ink), 0.19*c.Size().X
		radius := min(c.Size().Y/2-26, c.Size().X/2-labelWidth-8)
		outward := func(node int) vg.Point {
			sin, cos := math.Sincos(2 * math.Pi * (float64(node) + 0.5) / float64(len(names)))
			return vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}
		}
		at := func(node int) vg.Point { return c.Center().Add(outward(node).Scale(radius)) }
		for _, arrow := range arrows {
			share := arrow.Weight / arrows[len(arrows)-1].Weight
			ink := Pale
			if share > 0.2 {
				ink = Blue
			}
			drawArrow(c, at(arrow.From), at(arrow.To), vg.Length(share)*radius/11, ink)
		}
		for node, name := range names {
			Mark{Color: Ink, Size: 3.5}.glyph(c, at(node))
			side := anchored(style, draw.XLeft, draw.YCenter)
			if outward(node).X < -1e-6 {
				side.XAlign = draw.XRight
			}
			c.FillText(side, at(node).Add(outward(node).Scale(10)), wrap(style, name, labelWidth, 3))
		}
	}
}

// drawArrow bends to the right, so that the two directions of a pair lie apart.
func drawArrow(c draw.Canvas, from, to vg.Point, width vg.Length, ink color.Color) {
	const segments, clearance = 24, 9
	span := to.Sub(from)
	length := vg.Length(math.Hypot(float64(span.X), float64(span.Y)))
	control := from.Add(span.Scale(0.5)).Add(vg.Point{X: span.Y, Y: -span.X}.Scale(min(0.16, 22/length)))
	along := func(t vg.Length) vg.Point {
		return from.Scale((1 - t) * (1 - t)).Add(control.Scale(2 * t * (1 - t))).Add(to.Scale(t * t))
	}
	head := 3.5 + width
	start, tip, neck := min(clearance/length, 0.2), 1-min(clearance/length, 0.2), max(1-(clearance+head)/length, 0.4)
	var shaft []vg.Point
	for k := range segments + 1 {
		shaft = append(shaft, along(start+(neck+0.01-start)*vg.Length(k)/segments))
	}
	c.StrokeLines(stroke(ink, max(width, 0.1)), shaft)
	direction := along(tip).Sub(along(neck))
	side := vg.Point{X: direction.Y, Y: -direction.X}.Scale((1.3 + 0.9*width) / vg.Length(math.Hypot(float64(direction.X), float64(direction.Y))))
	c.FillPolygon(ink, []vg.Point{along(tip), along(neck).Add(side), along(neck).Sub(side)})
}
