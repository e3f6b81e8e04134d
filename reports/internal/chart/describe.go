package chart

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
)

// Description is a chart as JSON, from which the page's script draws it with Observable Plot. Lengths are in points.
type Description struct {
	Columns int              `json:"columns"`          // panels in a row, where there is room
	Height  float64          `json:"height"`           // of a panel
	Key     []describedMark  `json:"key,omitempty"`    // as in Chart
	Panels  []describedPanel `json:"panels,omitempty"` // likewise
}

type describedPanel struct {
	Title string          `json:"title,omitempty"`
	X     Axis            `json:"x"`
	Y     Axis            `json:"y"`
	Marks []describedMark `json:"marks"`
}

type describedMark struct {
	Kind  string           `json:"kind"`
	Name  string           `json:"name,omitempty"`
	Color string           `json:"color"`
	Size  float64          `json:"size,omitempty"`
	Data  []describedDatum `json:"data"`
}

type describedDatum struct {
	X     coordinate  `json:"x"`
	Y     coordinate  `json:"y"`
	ToX   *coordinate `json:"toX,omitempty"`
	ToY   *coordinate `json:"toY,omitempty"`
	Label string      `json:"label,omitempty"`
	Tip   *string     `json:"tip,omitempty"` // the script passes over a datum whose tip is there, but empty
}

// coordinate is null in JSON if it is undefined.
type coordinate float64

// MarshalJSON keeps more digits than the page shows, but not so many that they lengthen it.
func (c coordinate) MarshalJSON() ([]byte, error) {
	const digits = 8
	if math.IsNaN(float64(c)) || math.IsInf(float64(c), 0) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(c), 'g', digits, 64), nil
}

var kindNames = map[Kind]string{
	Dots:    "dots",
	Rings:   "rings",
	Crosses: "crosses",
	Line:    "line",
	Dashes:  "dashes",
	Spans:   "spans",
	Boxes:   "boxes",
	Band:    "band",
}

// Describe leaves out the chart's Drawing, which only gonum can draw.
func (ch Chart) Describe() Description {
	d := Description{Columns: max(ch.Columns, 1), Height: float64(ch.Height), Key: describeMarks(ch.Key)}
	for _, p := range ch.Panels {
		d.Panels = append(d.Panels, describedPanel{
			Title: p.Title,
			X:     p.X.described(),
			Y:     p.Y.described(),
			Marks: describeMarks(p.Marks),
		})
	}
	return d
}

// described drops the values of Include that JSON cannot hold.
func (a Axis) described() Axis {
	var include []float64
	for _, value := range a.Include {
		if a.shows(value) {
			include = append(include, value)
		}
	}
	a.Include = include
	return a
}

func describeMarks(marks []Mark) []describedMark {
	described := []describedMark{} // [] in JSON, not null
	for _, m := range marks {
		data := make([]describedDatum, len(m.Data))
		for i, d := range m.Data {
			data[i] = describedDatum{X: coordinate(d.X), Y: coordinate(d.Y), Label: d.Label}
			if d.Silent {
				data[i].Tip = new("")
			} else if d.Tip != "" {
				data[i].Tip = new(d.Tip)
			}
			if m.Kind.hasFarEnd() {
				toX, toY := m.Kind.farEnd(d)
				data[i].ToX = new(coordinate(toX))
				data[i].ToY = new(coordinate(toY))
			}
		}
		described = append(described, describedMark{
			Kind:  kindNames[m.Kind],
			Name:  m.Name,
			Color: CSS(m.Color),
			Size:  float64(m.Size),
			Data:  data,
		})
	}
	return described
}

// CSS writes a colour as #rrggbbaa. No colour is black, as in gonum.
func CSS(c color.Color) string {
	if c == nil {
		c = color.Black
	}
	plain, _ := color.NRGBAModel.Convert(c).(color.NRGBA) // the model gives nothing else
	return fmt.Sprintf("#%02x%02x%02x%02x", plain.R, plain.G, plain.B, plain.A)
}
