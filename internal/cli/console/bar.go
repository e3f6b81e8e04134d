package console

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// The gauge's width between its brackets, in columns. One that is narrower than the least says too little.
const (
	widestGauge    = 24
	narrowestGauge = 8
)

// bar is one line for a terminal of so many columns. As they get fewer the gauge shrinks and goes, and then the label
// is cut. The last column stays free, since some terminals wrap on reaching it.
func (a activity) bar(columns int) string {
	room := columns - 1
	label, figures := a.task, ""
	if a.task != "" {
		figures = fmt.Sprintf(" %d/%d", a.done, a.total)
	}
	if a.stage != "" {
		label = strings.TrimSuffix(a.stage+": "+a.task, ": ")
		figures += " (" + a.elapsed() + ")"
	}
	label = strings.Join(strings.Fields(Printable(label)), " ")

	cells := min(widestGauge, room-textColumns(label)-len(figures)-len(" []"))
	if a.task != "" && cells >= narrowestGauge {
		filled := cells * max(a.done, 0) / a.total
		return label + " [" + strings.Repeat("#", filled) + strings.Repeat("-", cells-filled) + "]" + figures
	}
	return cutToColumns(strings.TrimSpace(cutToColumns(label, room-len(figures))+figures), room)
}

// cutToColumns returns the longest start of a text that fits.
func cutToColumns(text string, columns int) string {
	for at, r := range text {
		columns -= runeColumns(r)
		if columns < 0 {
			return text[:at]
		}
	}
	return text
}

func textColumns(text string) int {
	columns := 0
	for _, r := range text {
		columns += runeColumns(r)
	}
	return columns
}

// runeColumns counts a character whose width depends on the terminal as wide, so that a bar never wraps.
func runeColumns(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	switch width.LookupRune(r).Kind() {
	case width.EastAsianWide, width.EastAsianFullwidth, width.EastAsianAmbiguous:
		return 2
	default:
		return 1
	}
}
