package chart

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestADescriptionHasTheDataAndNullForWhatIsUndefined(t *testing.T) {
	marks := []Mark{
		{Kind: Line, Name: "Past", Color: Blue, Data: []Datum{{X: 2000, Y: 1.0 / 3}, {X: 2001, Y: math.NaN()}}},
		{Kind: Band, Color: Pale, Data: []Datum{{X: 2002, Y: 1, ToY: 2, Tip: "wide"}}},
	}
	panel := Panel{X: Axis{Years: true}, Y: Axis{Include: []float64{0, math.Inf(1)}}, Marks: marks}
	described, err := json.Marshal(Chart{Panels: []Panel{panel}, Height: 90}.Describe())
	testkit.OK(t, err)
	testkit.Contains(t, string(described),
		`"columns":1,"height":90`,
		`"x":{"years":true},"y":{"include":[0]}`,
		`{"kind":"line","name":"Past","color":"#0072b2ff","data":[{"x":2000,"y":0.33333333},{"x":2001,"y":null}]}`,
		`{"x":2002,"y":1,"toX":2002,"toY":2,"tip":"wide"}`)
}

func TestABandIsOneShapeBetweenItsGaps(t *testing.T) {
	data := []Datum{{X: 1, ToY: 1}, {X: 2, ToY: 2}, {X: 3, Y: math.NaN()}, {X: 4, ToY: 1}, {X: 5, ToY: 3}}
	panel := Panel{Marks: []Mark{{Kind: Band, Color: Purple, Data: data}}}
	image, err := Chart{Panels: []Panel{panel}, Height: 90}.Render("svg", Frame{})
	testkit.OK(t, err)
	if shapes := strings.Count(string(image.Data), "fill:#CC79A7"); shapes != 2 {
		t.Errorf("%d shapes, want 2", shapes)
	}
}
