package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// stroke is a solid line.
func stroke(ink color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width}
}

// corners outlines the upright rectangle of which a and b are opposite corners.
func corners(a, b vg.Point) []vg.Point {
	return []vg.Point{a, {X: b.X, Y: a.Y}, b, {X: a.X, Y: b.Y}}
}

func circle(centre vg.Point, radius vg.Length) vg.Path {
	var path vg.Path
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

// norm is the length of a vector.
func norm(vector vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(vector.X), float64(vector.Y)))
}

// turnedRight is a vector after a quarter of a turn clockwise.
func turnedRight(vector vg.Point) vg.Point {
	return vg.Point{X: vector.Y, Y: -vector.X}
}
