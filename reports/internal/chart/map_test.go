package chart

import (
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"

	"tradeurn/internal/testkit"
	"tradeurn/reports/internal/worldmap"
)

func TestAMapColoursWhatHasAValue(t *testing.T) {
	triangle := [][]worldmap.Point{{{X: mapLeft, Y: mapBottom}, {X: mapRight, Y: mapBottom}, {X: mapLeft, Y: mapTop}}}
	dot := [][]worldmap.Point{{{X: 0, Y: 0}}}
	shapes := []worldmap.Shape{
		{Code: "large", Rings: triangle},
		{Code: "large, without a value", Rings: triangle},
		{Code: "small", Rings: dot},
		{Code: "small, without a value", Rings: dot},
	}
	drawn := record(Map(shapes, map[string]color.Color{"large": Blue, "small": Green}))

	// 400 × 2.44 / 5.42 = 180.07
	want := []vg.Point{{X: 0, Y: 0}, {X: sketchWidth, Y: 0}, {X: 0, Y: 180.1}}
	if got := inked(t, drawn.fills, Blue, 1)[0].points; !slices.Equal(got, want) {
		t.Errorf("the corners are %v, want %v", got, want)
	}
	testkit.Near(t, "the aspect", MapAspect, 180.07/sketchWidth, 1e-4)
	inked(t, drawn.fills, Faint, 1)
	if inked(t, drawn.fills, Green, 1)[0].radius == 0 {
		t.Error("a small country is no dot")
	}
}

func TestTheMapHasRoomForAllLand(t *testing.T) {
	shapes, err := worldmap.Shapes()
	testkit.OK(t, err)
	for _, shape := range shapes {
		for _, point := range slices.Concat(shape.Rings...) {
			if min(point.X-mapLeft, mapRight-point.X, point.Y-mapBottom, mapTop-point.Y) < 0 {
				t.Fatalf("%s reaches %v", shape.Code, point)
			}
		}
	}
}
