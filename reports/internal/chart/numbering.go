package chart

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	unicodenorm "golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// Numbered is a piece of text that the typeface cannot draw. A PNG or PDF file shows a number in its place. An SVG
// file keeps the text, which its viewer draws in another typeface.
type Numbered struct {
	Number string // as it is drawn, such as "[1]"
	Text   string // what that stands for
}

// numberingNote goes under a figure that has numbers. It cannot give the key itself.
const numberingNote = "A number in square brackets stands for a name that this file's typeface cannot draw. " +
	"The report gives the key under this figure."

// Numbering returns the key to the numbers in the chart's files. It is empty if all the text can be drawn.
func (ch Chart) Numbering(frame Frame) []Numbered {
	var key numbering
	ch.relabelled(frame, key.replace)
	return key
}

// numbering gives out numbers in the order in which it meets texts.
type numbering []Numbered

// joiners may lie within a name, between characters that cannot be drawn.
const joiners = " -_·'’"

// replace returns a label with a number in the place of each stretch that cannot be drawn.
func (n *numbering) replace(label string) string {
	var replaced strings.Builder
	rest := []rune(unicodenorm.NFC.String(label)) // an accent is placed well only as a part of its letter
	for len(rest) > 0 {
		length := undrawableStart(rest)
		if length == 0 {
			replaced.WriteRune(rest[0])
			rest = rest[1:]
			continue
		}
		replaced.WriteString(n.numberOf(string(rest[:length])))
		rest = rest[length:]
	}
	return printable(replaced.String())
}

// undrawableStart returns the length of the stretch that cannot be drawn at the start of a text, or 0.
func undrawableStart(text []rune) int {
	length := 0
	for i, r := range text {
		continues := strings.ContainsRune(joiners, r) || unicode.In(r, unicode.Mark, unicode.Cf)
		switch {
		case !drawable(r):
			length = i + 1
		case length == 0 || !continues:
			return length
		}
	}
	return length
}

func (n *numbering) numberOf(text string) string {
	place := slices.IndexFunc(*n, func(known Numbered) bool { return known.Text == text })
	if place < 0 {
		place = len(*n)
		*n = append(*n, Numbered{Number: fmt.Sprintf("[%d]", place+1), Text: text})
	}
	return (*n)[place].Number
}

// lettered returns the chart and its frame with the labels that a format can show.
func (ch Chart) lettered(format string, frame Frame) (Chart, Frame) {
	if format != "png" && format != "pdf" {
		return ch.relabelled(frame, printable)
	}
	var key numbering
	ch, frame = ch.relabelled(frame, key.replace)
	if len(key) > 0 {
		frame.note = numberingNote
	}
	return ch, frame
}

// relabelled returns a copy with every label put through a function, which has met them all when it returns.
func (ch Chart) relabelled(frame Frame, relabel func(string) string) (Chart, Frame) {
	frame.Title = relabel(frame.Title)
	ch.Key = relabelledMarks(ch.Key, relabel)
	ch.Panels = slices.Clone(ch.Panels)
	for i := range ch.Panels {
		panel := &ch.Panels[i]
		panel.Title = relabel(panel.Title)
		panel.Y = panel.Y.relabelled(relabel)
		panel.X = panel.X.relabelled(relabel)
		panel.Marks = relabelledMarks(panel.Marks, relabel)
	}
	if drawing := ch.Drawing; drawing != nil {
		ch.Drawing = func(c draw.Canvas) {
			drawing(draw.Canvas{Canvas: relabellingCanvas{Canvas: c.Canvas, relabel: relabel}, Rectangle: c.Rectangle})
		}
		// A drawing gives up its labels only by being drawn.
		ch.Drawing(draw.NewCanvas(&recorder.Canvas{}, wideWidth, wideWidth))
	}
	frame.Credit = relabel(frame.Credit)
	return ch, frame
}

func (a Axis) relabelled(relabel func(string) string) Axis {
	a.Label = relabel(a.Label)
	a.Names = slices.Clone(a.Names)
	for i, name := range a.Names {
		a.Names[i] = relabel(name)
	}
	return a
}

func relabelledMarks(marks []Mark, relabel func(string) string) []Mark {
	marks = slices.Clone(marks)
	for i := range marks {
		mark := &marks[i]
		mark.Name = relabel(mark.Name)
		mark.Data = slices.Clone(mark.Data)
		for k, datum := range mark.Data {
			if datum.Label != "" {
				mark.Data[k].Label = relabel(datum.Label)
			}
		}
	}
	return marks
}

// relabellingCanvas takes the function to a drawing, which must ask for its labels with labelOn.
type relabellingCanvas struct {
	vg.Canvas
	relabel func(string) string
}

// labelOn returns a drawing's label as the canvas can show it.
func labelOn(c draw.Canvas, label string) string {
	if canvas, relabels := c.Canvas.(relabellingCanvas); relabels {
		return canvas.relabel(label)
	}
	return label
}
