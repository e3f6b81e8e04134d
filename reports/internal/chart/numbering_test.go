package chart

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"tradeurn/internal/testkit"
)

func TestOnlyWhatCannotBeDrawnIsNumbered(t *testing.T) {
	var key numbering
	for _, test := range [][2]string{
		{"Αθήνα, Москва, Hà Nội − 5…", "Αθήνα, Москва, Hà Nội − 5…"},
		{"Co\u0302te\x00", "Côte "},
		{"北京 to 서울", "[1] to [2]"},
		{"서울, 北京's", "[2], [1]'s"},
		{"תל אביב (IL)", "[3] (IL)"}, // the typeface has these letters, but would set them backwards
		{"दिल्ली", "[4]"},
	} {
		if got := key.replace(test[0]); got != test[1] {
			t.Errorf("%q became %q, want %q", test[0], got, test[1])
		}
	}
	if got := fmt.Sprint(key); got != "[{[1] 北京} {[2] 서울} {[3] תל אביב} {[4] दिल्ली}]" {
		t.Errorf("the key is %s", got)
	}
}

// labelledEverywhere has each name in another kind of place, in the order in which they are numbered.
func labelledEverywhere(names []string) (Chart, Frame) {
	dots := Mark{Name: names[5], Color: Blue, Data: []Datum{{X: 1, Label: names[6]}, {X: 2}}}
	return Chart{
		Key: []Mark{{Name: names[1], Color: Blue}},
		Panels: []Panel{
			{Title: names[2], Y: Axis{Names: names[3:4]}, X: Axis{Label: names[4]}, Marks: []Mark{dots}},
		},
		Height:  90,
		Drawing: Network(names[7:8], nil),
		Aspect:  0.2,
	}, Frame{Title: names[0], Credit: names[8]}
}

func TestAPNGHasNumbersWhereAnSVGKeepsTheNames(t *testing.T) {
	names := []string{"一", "二", "三", "四", "五", "六", "七", "八", "九"}
	ch, frame := labelledEverywhere(names)
	var numbers []string
	for i, numbered := range ch.Numbering(frame) {
		numbers = append(numbers, numbered.Number)
		if numbered.Text != names[i] {
			t.Fatalf("name %d is %+v", i, numbered)
		}
	}
	byHand, handFrame := labelledEverywhere(numbers)
	handFrame.note = numberingNote

	got, err := ch.Render("png", frame)
	testkit.OK(t, err)
	want, err := byHand.Render("png", handFrame)
	testkit.OK(t, err)
	if !bytes.Equal(got.Data, want.Data) {
		t.Error("the figure differs from one with numbers for names")
	}

	svg, err := ch.Render("svg", frame)
	testkit.OK(t, err)
	testkit.Contains(t, string(svg.Data), names...)
}

func TestACharacterOfAnotherTypefaceGetsASquare(t *testing.T) {
	testkit.Near(t, "width", float64(textStyle(10, Ink).Width("北京")), 20, 1e-12)
}

func TestOutlinesStandOnTheBaselineAndFillTheTextsWidth(t *testing.T) {
	face := font.DefaultCache.Lookup(typeface, 100)
	var right, top float64
	bottom := math.Inf(1)
	for _, part := range outlines(face, vg.Point{X: 10, Y: 20}, "ПП") {
		right = max(right, float64(part.Pos.X))
		top = max(top, float64(part.Pos.Y))
		bottom = min(bottom, float64(part.Pos.Y))
	}
	testkit.Within(t, "bottom", bottom, 20, 0)
	testkit.Within(t, "height of a capital", top-bottom, 69, 1)
	testkit.Within(t, "right, less the side bearing", right, 10+float64(face.Width("ПП"))-8, 2)
}

func TestAPDFDoesNotSetUTF8InAWesternFont(t *testing.T) {
	ch := Chart{}
	for title, wantsFont := range map[string]bool{"Cote": true, "Côte": false} {
		rendered, err := ch.Render("pdf", Frame{Title: title})
		testkit.OK(t, err)
		if bytes.Contains(rendered.Data, []byte("/FontFile")) != wantsFont {
			t.Errorf("%s: a font is embedded: %v", title, !wantsFont)
		}
	}
}
