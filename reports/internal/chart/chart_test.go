package chart

import (
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// laidOut draws a whole figure.
func laidOut(ch Chart, frame Frame) sketch {
	return record(func(c draw.Canvas) { paint(c, ch.strips(frame, sketchWidth-2*margin)) })
}

func TestTheFrameSurroundsTheChart(t *testing.T) {
	ch := Chart{Height: 100, Panels: []Panel{{Title: "panel"}}, Key: []Mark{{Name: "key", Color: Blue}}}
	drawn := laidOut(ch, Frame{Title: "title", Credit: "credit", Synthetic: true})

	var heights []vg.Length
	for _, text := range []string{"title", "SYNTHETIC DATA: invented, not real trade", "key", "panel", "credit"} {
		heights = append(heights, drawn.find(t, text).start.Y)
	}
	descending(t, heights...)

	if slices.Contains(laidOut(ch, Frame{}).words(), syntheticWarning) {
		t.Error("real data is marked as synthetic")
	}
}

func TestPanelsFillAGrid(t *testing.T) {
	ch := Chart{Columns: 2, Height: 90, Panels: []Panel{{Title: "a"}, {Title: "b"}, {Title: "c"}}}

	wide := laidOut(ch, Frame{})
	first := wide.find(t, "a").start
	column := (sketchWidth - 2*margin + columnGap) / 2
	samePoint(t, "the second", wide.find(t, "b").start, first.Add(vg.Point{X: column}))
	samePoint(t, "the third", wide.find(t, "c").start, first.Add(vg.Point{Y: -90}))
}

func TestALonePanelTakesTheWholeWidth(t *testing.T) {
	panel := Panel{X: Axis{Label: "across"}}
	alone := laidOut(Chart{Height: 90, Panels: []Panel{panel}}, Frame{})
	inGrid := laidOut(Chart{Columns: 2, Height: 90, Panels: []Panel{panel}}, Frame{})
	samePoint(t, "the axis's label", inGrid.find(t, "across").start, alone.find(t, "across").start)
}

func TestADrawingKeepsItsAspect(t *testing.T) {
	var size vg.Point
	measure := func(c draw.Canvas) { size = c.Size() }
	laidOut(Chart{Drawing: measure, Aspect: 0.5}, Frame{})
	sameLength(t, "the aspect", size.Y/size.X, 0.5)
}
