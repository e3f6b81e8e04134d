package chart

import (
	"image/color"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// The sizes of type.
const (
	titleSize      = 11
	panelTitleSize = 9.5
	nodeNameSize   = 9.5 // at most; see nodeNameStyle
	textSize       = 9
	rowNameSize    = 8.5
	pointLabelSize = 8
	creditSize     = 7
)

func textStyle(size vg.Length, ink color.Color) text.Style {
	return text.Style{
		Color:   ink,
		Font:    font.From(typeface, size),
		Handler: roomyText{text.Plain{Fonts: font.DefaultCache}},
	}
}

// anchored says which point of a text goes where the text is put.
func anchored(style text.Style, x text.XAlignment, y text.YAlignment) text.Style {
	style.XAlign = x
	style.YAlign = y
	return style
}

// wrap breaks a label into at most that many lines, and shortens only what still does not fit.
func wrap(style text.Style, label string, width vg.Length, mostLines int) string {
	var lines []string
	for word := range strings.FieldsSeq(printable(label)) {
		if len(lines) == 0 {
			lines = append(lines, word)
			continue
		}
		last := len(lines) - 1
		longer := lines[last] + " " + word
		if len(lines) == mostLines || style.Width(longer) <= width {
			lines[last] = longer
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = shorten(style, line, width)
	}
	return strings.Join(lines, "\n")
}

// shorten replaces the end of a line that is too wide by an ellipsis. It keeps the first character in any case.
func shorten(style text.Style, line string, width vg.Length) string {
	kept := []rune(line)
	for len(kept) > 1 && style.Width(line) > width {
		kept = kept[:len(kept)-1]
		line = string(kept) + "…"
	}
	return line
}

// printable turns control characters into spaces. Labels come from users' files, and XML forbids most of them.
func printable(label string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, label)
}
