package chart

import (
	"math"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestDotsStandAtTheirTicks(t *testing.T) {
	drawn := record(Panel{
		X:     Axis{Log: true},
		Y:     Axis{Percent: true},
		Marks: []Mark{{Color: Blue, Data: []Datum{{X: 1, Y: 0}, {X: 10, Y: 0.1}, {X: 100, Y: 0.4}}}},
	}.draw)
	dots := inked(t, drawn.fills, Blue, 3)

	for i, tick := range []string{"1", "10", "100"} {
		sameLength(t, "x of "+tick, dots[i].points[0].X, drawn.find(t, tick).middleX())
	}
	origin := drawn.find(t, "0%").start.Y
	for i, tick := range []string{"0%", "10%", "40%"} {
		rise := dots[i].points[0].Y - dots[0].points[0].Y
		sameLength(t, "y of "+tick, rise, drawn.find(t, tick).start.Y-origin)
	}
	left, middle, right := dots[0].points[0], dots[1].points[0], dots[2].points[0]
	sameLength(t, "a decade", right.X-middle.X, middle.X-left.X)
	if right.X <= left.X || right.Y <= left.Y {
		t.Errorf("larger values are not up and to the right: %v, %v", left, right)
	}
}

func TestALineHasGapsWhereItIsUndefined(t *testing.T) {
	line := Mark{Kind: Line, Color: Blue}
	for x, y := range []float64{1, 2, math.NaN(), 3, 0, 4, 5, 6} {
		line.Data = append(line.Data, Datum{X: float64(x), Y: y})
	}
	drawn := record(Panel{Y: Axis{Log: true}, Marks: []Mark{line}}.draw)

	pieces := inked(t, drawn.strokes, Blue, 2)
	if len(pieces[0].points) != 2 || len(pieces[1].points) != 3 {
		t.Errorf("pieces: %v", pieces)
	}
	inked(t, drawn.fills, Blue, 1) // the point between the two gaps
}

func TestSpansAndBoxesReachTheirFarEnds(t *testing.T) {
	data := []Datum{
		{X: 1, Y: 2, ToX: 30, ToY: 40},
		{X: 1, Y: 2, ToX: math.NaN(), ToY: 40},
		{X: 1, Y: 2, ToX: 30, ToY: math.Inf(1)},
	}
	drawn := record(Panel{Marks: []Mark{
		{Kind: Spans, Color: Pale, Data: data},
		{Kind: Boxes, Color: Sky, Data: data},
		{Kind: Dots, Color: Blue, Data: []Datum{{X: 1, Y: 2}, {X: 30, Y: 40}}},
	}}.draw)
	dots := inked(t, drawn.fills, Blue, 2)
	span := inked(t, drawn.strokes, Pale, 1)[0]
	box := inked(t, drawn.fills, Sky, 1)[0]

	near, far := dots[0].points[0], dots[1].points[0]
	samePoint(t, "the span's start", span.points[0], near)
	samePoint(t, "the span's end", span.points[1], far)
	for i, corner := range []vg.Point{near, {X: far.X, Y: near.Y}, far, {X: near.X, Y: far.Y}} {
		samePoint(t, "a corner of the box", box.points[i], corner)
	}
}

func TestTheAxesCoverFarEnds(t *testing.T) {
	bar := Mark{Kind: Boxes, Color: Sky, Data: []Datum{{X: 1, Y: 2, ToX: 30, ToY: 400}}}
	drawn := record(Panel{Marks: []Mark{bar}}.draw)
	drawn.find(t, "30")
	drawn.find(t, "400")
}

func TestNamedRowsRunFromTheTop(t *testing.T) {
	drawn := record(Panel{
		Y:     Axis{Names: []string{"first", "second"}},
		Marks: []Mark{{Color: Blue, Data: []Datum{{X: 5, Y: 0}, {X: 7, Y: 1}}}},
	}.draw)
	dots := inked(t, drawn.fills, Blue, 2)

	drop := drawn.find(t, "first").start.Y - drawn.find(t, "second").start.Y
	if drop <= 0 {
		t.Errorf("the second row is %v above the first", -drop)
	}
	sameLength(t, "from row to row", dots[0].points[0].Y-dots[1].points[0].Y, drop)
}

func TestHeadingsStandAboveTheDataAndTheLabelBelow(t *testing.T) {
	drawn := record(Panel{
		Title: "title",
		X:     Axis{Label: "across"},
		Y:     Axis{Label: "up"},
		Marks: []Mark{{Color: Blue, Data: []Datum{{X: 0, Y: 0}, {X: 1, Y: 1, Label: "peak"}}}},
	}.draw)
	dots := inked(t, drawn.fills, Blue, 2)

	descending(t,
		drawn.find(t, "title").start.Y,
		drawn.find(t, "up").start.Y,
		dots[1].points[0].Y,
		dots[0].points[0].Y,
		drawn.find(t, "across").start.Y,
	)
	drawn.find(t, "peak")
}

func descending(t *testing.T, heights ...vg.Length) {
	t.Helper()
	for i := 1; i < len(heights); i++ {
		if heights[i] >= heights[i-1] {
			t.Errorf("item %d is not below the one before: %v", i, heights)
		}
	}
}
