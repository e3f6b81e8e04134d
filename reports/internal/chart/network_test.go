package chart

import (
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestNodesGoClockwiseWithTheirNamesOutside(t *testing.T) {
	drawn := record(Network([]string{"NE", "SE", "SW", "NW"}, nil))
	nodes := inked(t, drawn.fills, Ink, 4)

	centre := vg.Point{X: sketchWidth / 2, Y: sketchHeight / 2}
	spoke := nodes[0].points[0].Sub(centre)
	if spoke.X <= 0 || spoke.Y <= 0 {
		t.Errorf("the first node is at %v from the centre", spoke)
	}
	samePoint(t, "the second node", nodes[1].points[0], centre.Add(vg.Point{X: spoke.X, Y: -spoke.Y}))
	samePoint(t, "the third node", nodes[2].points[0], centre.Sub(spoke))

	if drawn.find(t, "NE").start.X < centre.X+spoke.X || drawn.find(t, "NW").endX() > centre.X-spoke.X {
		t.Errorf("a name reaches into the circle: %v", drawn.texts)
	}
}

func TestArrowsShowWeightAndDirection(t *testing.T) {
	const east, west = 0, 1
	arrows := []Arrow{{From: west, To: east, Weight: 30}, {From: east, To: west, Weight: 3}}
	drawn := record(Network([]string{"east", "west"}, arrows))
	heavy := inked(t, drawn.strokes, Blue, 1)[0]
	light := inked(t, drawn.strokes, Pale, 1)[0]

	sameLength(t, "the heavy arrow's width", heavy.width, 10*light.width)
	if drawn.strokes[1].ink != Blue {
		t.Error("the light arrow covers the heavy one")
	}

	// Heading east, the right is below.
	descending(t, light.points[shaftSegments/2].Y, sketchHeight/2, heavy.points[shaftSegments/2].Y)

	target := inked(t, drawn.fills, Ink, 2)[east].points[0]
	head := inked(t, drawn.fills, Blue, 1)[0].points
	gap := norm(target.Sub(head[0]))
	if gap < nodeRadius || gap > 2*networkArrow.clearance {
		t.Errorf("the tip is %v from its node", gap)
	}
	if base := norm(head[1].Sub(head[2])); base <= heavy.width || head[0].X <= head[1].X {
		t.Errorf("the head is %v, on a shaft %v wide", head, heavy.width)
	}
}

func TestABezierCurveByHand(t *testing.T) {
	curve := bezier{from: vg.Point{X: 16, Y: 0}, control: vg.Point{X: 0, Y: 8}, to: vg.Point{X: 32, Y: 16}}
	// The weights at a quarter are 9/16, 6/16 and 1/16.
	samePoint(t, "a quarter", curve.at(0.25), vg.Point{X: 11, Y: 4})

	stretch := curve.between(0.25, 1)
	samePoint(t, "the start", stretch[0], curve.at(0.25))
	samePoint(t, "the end", stretch[len(stretch)-1], curve.to)
}

func TestALoopIsNotDrawn(t *testing.T) {
	drawn := record(Network([]string{"east", "west"}, []Arrow{{From: 1, To: 1, Weight: 1}}))
	if len(drawn.strokes) > 0 {
		t.Errorf("drew %v", drawn.strokes)
	}
}
