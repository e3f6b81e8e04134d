package chart

import (
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestEachKindOfMarkLooksDifferent(t *testing.T) {
	from, to := Datum{X: 1, Y: 1}, Datum{X: 2, Y: 2}
	rule := Rule("", from, to)
	rule.Color = Purple // to tell it from the ticks
	drawn := record(Panel{Marks: []Mark{
		{Kind: Dots, Color: Blue, Data: []Datum{from}},
		{Kind: Rings, Color: Green, Size: 5, Data: []Datum{from}},
		{Kind: Crosses, Color: Orange, Size: 3, Data: []Datum{from}},
		{Kind: Line, Color: Sky, Size: 4, Data: []Datum{from, to}},
		rule,
	}}.draw)

	dot := inked(t, drawn.fills, Blue, 1)[0]
	sameLength(t, "a dot's radius", dot.radius, usualRadius)

	inked(t, drawn.fills, Green, 0)
	sameLength(t, "a ring's radius", inked(t, drawn.strokes, Green, 1)[0].radius, 5)

	arms := inked(t, drawn.strokes, Orange, 2)
	samePoint(t, "a cross's left end", arms[0].points[0], dot.points[0].Add(vg.Point{X: -3}))
	samePoint(t, "a cross's top end", arms[1].points[1], dot.points[0].Add(vg.Point{Y: 3}))

	line := inked(t, drawn.strokes, Sky, 1)[0]
	sameLength(t, "a line's width", line.width, 4)
	if line.dashed || !inked(t, drawn.strokes, Purple, 1)[0].dashed {
		t.Error("want a solid line and a dashed rule")
	}
}
