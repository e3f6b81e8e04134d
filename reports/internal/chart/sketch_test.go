package chart

import (
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"tradeurn/internal/testkit"
)

// The size of the canvas that record draws on.
const sketchWidth, sketchHeight = 400, 300

// sketch is what was drawn on a canvas, in order.
type sketch struct {
	texts   []lettering
	strokes []trace
	fills   []trace
}

// lettering is one line of text.
type lettering struct {
	text  string
	start vg.Point // the left end of the baseline
	width vg.Length
}

// trace is a path that was stroked or filled.
type trace struct {
	ink    color.Color
	width  vg.Length
	dashed bool
	points []vg.Point // the corners, or a circle's centre
	radius vg.Length  // 0 unless it is a circle
}

func record(drawing func(draw.Canvas)) sketch {
	var canvas recorder.Canvas
	drawing(draw.NewCanvas(&canvas, sketchWidth, sketchHeight))

	var drawn sketch
	var pen trace
	for _, action := range canvas.Actions {
		switch action := action.(type) {
		case *recorder.SetColor:
			pen.ink = action.Color
		case *recorder.SetLineWidth:
			pen.width = action.Width
		case *recorder.SetLineDash:
			pen.dashed = len(action.Dashes) > 0
		case *recorder.Stroke:
			drawn.strokes = append(drawn.strokes, pen.along(action.Path))
		case *recorder.Fill:
			drawn.fills = append(drawn.fills, pen.along(action.Path))
		case *recorder.FillString:
			width := textStyle(action.Size, Ink).Width(action.String)
			drawn.texts = append(drawn.texts, lettering{text: action.String, start: action.Point, width: width})
		}
	}
	return drawn
}

func (pen trace) along(path vg.Path) trace {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp, vg.LineComp:
			pen.points = append(pen.points, part.Pos)
		case vg.ArcComp:
			pen.points = []vg.Point{part.Pos}
			pen.radius = part.Radius
		}
	}
	return pen
}

// inked picks the traces of one colour, and stops the test unless there are that many.
func inked(t *testing.T, traces []trace, ink color.Color, count int) []trace {
	t.Helper()
	own := slices.DeleteFunc(slices.Clone(traces), func(drawn trace) bool { return drawn.ink != ink })
	if len(own) != count {
		t.Fatalf("%d traces have the colour %v, want %d", len(own), ink, count)
	}
	return own
}

// find stops the test unless the text was drawn exactly once.
func (s sketch) find(t *testing.T, text string) lettering {
	t.Helper()
	own := slices.DeleteFunc(slices.Clone(s.texts), func(drawn lettering) bool { return drawn.text != text })
	if len(own) != 1 {
		t.Fatalf("%q was drawn %d times among %q", text, len(own), s.words())
	}
	return own[0]
}

func (s sketch) words() []string {
	var words []string
	for _, drawn := range s.texts {
		words = append(words, drawn.text)
	}
	return words
}

func (l lettering) middleX() vg.Length { return l.start.X + l.width/2 }
func (l lettering) endX() vg.Length    { return l.start.X + l.width }

func sameLength(t *testing.T, what string, got, want vg.Length) {
	t.Helper()
	testkit.Within(t, what, float64(got), float64(want), 1e-9)
}

func samePoint(t *testing.T, what string, got, want vg.Point) {
	t.Helper()
	sameLength(t, what+", x", got.X, want.X)
	sameLength(t, what+", y", got.Y, want.Y)
}
