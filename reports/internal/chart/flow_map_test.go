package chart

import (
	"testing"

	"tradeurn/reports/internal/worldmap"
)

func TestAFlowMapNamesItsPlacesAndSizesItsArrows(t *testing.T) {
	west, east := worldmap.Point{X: -0.5, Y: 0.5}, worldmap.Point{X: 0.5, Y: 0.5}
	drawn := record(FlowMap{
		Window: WindowOn([]worldmap.Point{west, east}),
		Places: []Place{{Name: "West", At: west}, {Name: "East", At: east}, {Name: "Also east", At: east}},
		Arrows: []Arrow{{From: 0, To: 1, Weight: 8}, {From: 1, To: 0, Weight: 2}, {From: 1, To: 2, Weight: 1}},
		Ink:    Blue,
	}.Draw)

	shafts := inked(t, drawn.strokes, Translucent(Blue, flowOpacity), 2)
	if shafts[0].width != 4*shafts[1].width {
		t.Errorf("the widths are %v and %v, for weights of 8 and 2", shafts[0].width, shafts[1].width)
	}
	head := inked(t, drawn.fills, Translucent(Blue, flowOpacity), 2)[0]
	if head.points[0].X < sketchWidth/2 {
		t.Error("the arrow to the east points west")
	}
	if len(drawn.texts) != 3 || drawn.texts[1].start.X < drawn.texts[2].start.X+drawn.texts[2].width {
		t.Errorf("the names are missing or run together: %v", drawn.texts)
	}
}
