package chart

import (
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

// labelled draws a label for each name, all at one point.
func labelled(point vg.Point, names ...string) sketch {
	return record(func(c draw.Canvas) {
		labels := labeller{canvas: c}
		for _, name := range names {
			labels.add(point, name)
		}
		labels.draw()
	})
}

func TestLabelsGoRightThenLeftThenFurtherAway(t *testing.T) {
	point := vg.Point{X: 200, Y: 150}
	drawn := labelled(point, "first", "", "second", "third")

	sameLength(t, "the first's start", drawn.find(t, "first").start.X, point.X+besideDistance)
	sameLength(t, "the second's end", drawn.find(t, "second").endX(), point.X-besideDistance)
	drawn.find(t, "third")
	leader := inked(t, drawn.strokes, Grey, 1)[0]
	samePoint(t, "the third's leader", leader.points[0], point)
}

func TestALabelStaysOnTheCanvas(t *testing.T) {
	drawn := labelled(vg.Point{X: sketchWidth - 10, Y: 150}, "at the edge")
	if end := drawn.find(t, "at the edge").endX(); end > sketchWidth {
		t.Errorf("the label ends at %v", end)
	}
}

func TestLabelsWithoutRoomAreLeftOut(t *testing.T) {
	names := append([]string{"earliest"}, slices.Repeat([]string{"later"}, 50)...)
	drawn := labelled(vg.Point{X: 200, Y: 150}, names...)
	drawn.find(t, "earliest")
	if len(drawn.texts) > 20 {
		t.Errorf("%d labels are drawn about one point", len(drawn.texts))
	}
}

func TestLabelsAndLeadersCoverNoPointAndNoLabel(t *testing.T) {
	size := vg.Point{X: 25, Y: labelHeight}
	// inside is written apart from overlap, which is under test.
	inside := func(p vg.Point, box vg.Rectangle) bool {
		return min(p.X-box.Min.X, box.Max.X-p.X, p.Y-box.Min.Y, box.Max.Y-p.Y) > 1e-9
	}
	testkit.Property(t, func(t *rapid.T) {
		labels := labeller{canvas: draw.Canvas{Rectangle: vg.Rectangle{Max: vg.Point{X: 160, Y: 160}}}}
		coordinate := rapid.Map(rapid.IntRange(50, 110), func(n int) vg.Length { return vg.Length(n) })
		var points []vg.Point
		for range 15 {
			point := vg.Point{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y")}
			points = append(points, point)
			labels.add(point, "")
		}

		var boxes []vg.Rectangle
		keepClear := slices.Clone(points)
		for _, point := range points {
			place, found := labels.claim(point, size)
			if !found {
				continue
			}
			boxes = append(boxes, place.box)
			keepClear = append(keepClear, corners(place.box.Min, place.box.Max)...)
			for _, on := range place.leader {
				keepClear = append(keepClear, on.Min)
			}
		}

		for _, box := range boxes {
			if i := slices.IndexFunc(keepClear, func(p vg.Point) bool { return inside(p, box) }); i >= 0 {
				t.Fatalf("the label at %v covers %v", box, keepClear[i])
			}
		}
	})
}
