package show

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"tradeurn/internal/sys/phrase"
)

const (
	// shownDigits is enough to tell a probability of 0.9995 from 1. Larger numbers are shown whole.
	shownDigits = 4
	// groupedFrom is the least whole number that gives its column thousands separators, so that years have none.
	groupedFrom = 10_000
	// widestText is where a long text goes on to another line. It leaves room for other columns beside a sentence.
	widestText = 60
	// mostLines bounds a text, at a length that holds the program's own messages.
	mostLines = 12
	ellipsis  = "…"
)

// textColumn is a column as it is laid out.
type textColumn struct {
	name    string
	width   int // in the terminal's cells
	isRight bool
	cell    func(row int) []string // its lines
}

// layOut measures a column on the rows that are shown. widest bounds its texts.
func (c *column) layOut(rows []int, widest int) textColumn {
	laid := textColumn{name: harmless(c.name), isRight: c.isNumeric()}
	isGrouped := slices.ContainsFunc(rows, func(i int) bool { return math.Abs(c.values[i]) >= groupedFrom })
	wrapped := make([][]string, len(c.labels))
	laid.cell = func(row int) []string {
		x := c.values[rows[row]]
		if c.kind != textKind || math.IsNaN(x) {
			return []string{c.readable(x, isGrouped)}
		}
		if wrapped[int(x)] == nil {
			wrapped[int(x)] = wrap(harmless(c.labels[int(x)]), widest)
		}
		return wrapped[int(x)]
	}
	laid.width = widthOf(laid.name)
	for row := range rows {
		for _, line := range laid.cell(row) {
			laid.width = max(laid.width, widthOf(line))
		}
	}
	return laid
}

func (c *column) readable(x float64, isGrouped bool) string {
	switch {
	case math.IsNaN(x):
		return nullWord
	case c.kind == realKind && (x != math.Trunc(x) || math.Abs(x) >= exactLimit):
		return phrase.Significant(x, shownDigits)
	case c.kind == realKind || c.kind == wholeKind && isGrouped:
		return phrase.Fixed(x, 0)
	default:
		return c.exact(x)
	}
}

// harmless replaces what could move the cursor, command the terminal or turn a line round, and what is not UTF-8.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) && unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// widthOf counts a terminal's cells. Nearly every cell of a table is ASCII, which needs no search for clusters.
func widthOf(text string) int {
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return uniseg.StringWidth(text)
	}
	return len(text)
}

// wrap breaks a text into lines of at most that width, at spaces where it can.
func wrap(text string, width int) []string {
	var lines []string
	for {
		line, rest := cutLine(text, width)
		if rest != "" && len(lines) == mostLines-1 {
			line, _ = cutLine(text, width-widthOf(ellipsis))
			return append(lines, line+ellipsis)
		}
		lines = append(lines, line)
		if rest == "" {
			return lines
		}
		text = rest
	}
}

// cutLine takes at least one character, and never splits one from its accents.
func cutLine(text string, width int) (line, rest string) {
	used, lastSpace := 0, 0
	for clusters := uniseg.NewGraphemes(text); clusters.Next(); {
		at, _ := clusters.Positions()
		if clusters.Str() == " " {
			lastSpace = at
		}
		used += clusters.Width()
		if used > width && at > 0 {
			if lastSpace > 0 {
				at = lastSpace
			}
			return text[:at], strings.TrimLeft(text[at:], " ")
		}
	}
	return text, ""
}
