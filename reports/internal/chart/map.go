package chart

import (
	"cmp"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tradeurn/reports/internal/worldmap"
)

// The part of the projection that has land, in the units of [worldmap.Point].
const (
	mapLeft   = -2.66
	mapRight  = 2.76
	mapBottom = -1.06
	mapTop    = 1.38
)

// MapAspect is the Aspect of a chart whose Drawing is a [Map].
const MapAspect = (mapTop - mapBottom) / (mapRight - mapLeft)

const (
	borderWidth = 0.15
	// dotRadiiPerUnit sizes the dot of a small country: so many of its radii make one unit of the projection.
	dotRadiiPerUnit = 48
)

// Map colours countries by their codes. One without a colour is grey, or left out if it would only be a dot.
func Map(shapes []worldmap.Shape, colours map[string]color.Color) func(draw.Canvas) {
	return func(c draw.Canvas) {
		view := mapView{bottomLeft: c.Min, scale: c.Size().X / (mapRight - mapLeft)}
		for _, shape := range shapes {
			fill, coloured := colours[shape.Code]
			outline := view.outline(shape, coloured)
			if len(outline) == 0 {
				continue
			}
			c.SetColor(cmp.Or(fill, Faint))
			c.Fill(outline)
			c.SetLineStyle(stroke(Grey, borderWidth))
			c.Stroke(outline)
		}
	}
}

// mapView places the projection on a canvas.
type mapView struct {
	bottomLeft vg.Point
	scale      vg.Length // points to a unit of the projection
}

// outline traces a shape's rings. A shape that is a single point becomes a dot if withDot is set, and else nothing.
func (v mapView) outline(shape worldmap.Shape, withDot bool) vg.Path {
	var path vg.Path
	for _, ring := range shape.Rings {
		switch {
		case len(ring) > 1:
			path = append(path, polygon(v.coarsely(ring))...)
		case len(ring) == 1 && withDot:
			path = circle(v.position(ring[0]), v.scale/dotRadiiPerUnit)
		}
	}
	return path
}

// position rounds to a tenth of a point, which keeps the SVG small.
func (v mapView) position(point worldmap.Point) vg.Point {
	x := v.bottomLeft.X + v.scale*vg.Length(point.X-mapLeft)
	y := v.bottomLeft.Y + v.scale*vg.Length(point.Y-mapBottom)
	return vg.Point{X: roundToTenth(x), Y: roundToTenth(y)}
}

func roundToTenth(length vg.Length) vg.Length {
	return vg.Length(math.Round(float64(length)*10) / 10)
}
