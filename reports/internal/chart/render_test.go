package chart

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

// smallChart is 72 points high with its margins: one inch.
var smallChart = Chart{
	Height: 60,
	Panels: []Panel{{Marks: []Mark{{Kind: Line, Color: Blue, Data: []Datum{{X: 1, Y: 2}, {X: 3, Y: 5}}}}}},
}

func TestAPNGIsSevenInchesWideOnAWhiteGround(t *testing.T) {
	rendered, err := smallChart.Render("png", Frame{})
	testkit.OK(t, err)
	if rendered.Width != 7*96 || rendered.Height != 96 {
		t.Errorf("the size is %d by %d CSS pixels", rendered.Width, rendered.Height)
	}

	picture, err := png.Decode(bytes.NewReader(rendered.Data))
	testkit.OK(t, err)
	if size := picture.Bounds().Size(); size.X != 7*pngDPI || size.Y != pngDPI {
		t.Errorf("the size is %v pixels", size)
	}
	if corner := picture.At(0, 0); color.GrayModel.Convert(corner) != (color.Gray{Y: 0xFF}) {
		t.Errorf("the corner is %v", corner)
	}
}

func TestAPDFIsWhole(t *testing.T) {
	rendered, err := smallChart.Render("pdf", Frame{})
	testkit.OK(t, err)
	if !bytes.HasPrefix(rendered.Data, []byte("%PDF-")) || !bytes.Contains(rendered.Data, []byte("%%EOF")) {
		t.Errorf("not a PDF file: %.20q", rendered.Data)
	}
}

func TestAnSVGIsWellFormedWhateverItsLabels(t *testing.T) {
	rendered, err := smallChart.Render("svg", Frame{Title: "<script>\x01&"})
	testkit.OK(t, err)

	var svg struct {
		Width string   `xml:"width,attr"`
		Texts []string `xml:"g>text"`
	}
	testkit.OK(t, xml.Unmarshal(rendered.Data, &svg))
	if svg.Width != "504pt" || svg.Texts[0] != "<script> &" {
		t.Errorf("got %+v", svg)
	}
	testkit.Contains(t, string(rendered.Data), "font-family:Liberation Sans,Arial,Helvetica,sans-serif")
}

func TestDegenerateDataStillRenders(t *testing.T) {
	for name, data := range map[string][]Datum{
		"none":      nil,
		"zero":      {{}},
		"constant":  {{X: 3, Y: 3, ToX: 3, ToY: 3}, {X: 3, Y: 3, ToX: 3, ToY: 3}},
		"undefined": {{X: math.NaN(), Y: math.Inf(1)}, {X: -1, Y: -1, ToX: math.Inf(-1)}},
		"vast":      {{X: 1e-100, Y: 1e-100, ToX: 1, ToY: 1}, {X: 1e100, Y: 1e100, ToX: 1, ToY: 1}},
	} {
		var marks []Mark
		for kind := range Boxes + 1 {
			marks = append(marks, Mark{Kind: kind, Color: Blue, Data: data})
		}
		ch := Chart{Height: 100, Panels: []Panel{
			{Marks: marks},
			{X: Axis{Log: true}, Y: Axis{Log: true}, Marks: marks},
		}}
		rendered, err := ch.Render("svg", Frame{})
		testkit.OK(t, err)
		if bytes.Contains(rendered.Data, []byte("NaN")) || bytes.Contains(rendered.Data, []byte("Inf")) {
			t.Errorf("%s: the figure has undefined coordinates", name)
		}
	}
}
