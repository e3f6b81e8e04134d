// Package chart draws the report's figures with gonum plot, in one style, at any width.
package chart

import (
	"image/color"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.Color {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}

// Okabe and Ito's colours, which people with any common colour blindness can tell apart, and some greys.
var (
	Blue, Vermilion, Green = rgb(0x0072B2), rgb(0xD55E00), rgb(0x009E73)
	Orange, Purple, Sky    = rgb(0xE69F00), rgb(0xCC79A7), rgb(0x56B4E9)
	Ink, Grey, Silver      = rgb(0x1C2733), rgb(0x5B6773), rgb(0xBFC7CF)
	Pale, Mist, Faint      = rgb(0xA9D3EE), rgb(0xD9DFE4), rgb(0xE8ECEF)

	// Ramp runs from light to dark, so it also reads in grey.
	Ramp = []color.Color{rgb(0xFDE9A0), rgb(0xA1DAB4), rgb(0x41B6C4), rgb(0x2C7FB8), rgb(0x253494)}
)

const (
	textSize  = 9
	titleSize = 11
	margin    = vg.Length(6)
)

func textStyle(size vg.Length, ink color.Color) text.Style {
	return text.Style{Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

func anchored(style text.Style, x text.XAlignment, y text.YAlignment) text.Style {
	style.XAlign, style.YAlign = x, y
	return style
}

func stroke(ink color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width}
}

func printable(label string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, label)
}

// wrap breaks a label into at most that many lines, and shortens only what still does not fit.
func wrap(style text.Style, label string, width vg.Length, mostLines int) string {
	var lines []string
	for word := range strings.FieldsSeq(printable(label)) {
		if last := len(lines) - 1; last >= 0 && (len(lines) == mostLines || style.Width(lines[last]+" "+word) <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		for runes := []rune(line); len(runes) > 1 && style.Width(lines[i]) > width; {
			runes = runes[:len(runes)-1]
			lines[i] = string(runes) + "…"
		}
	}
	return strings.Join(lines, "\n")
}
