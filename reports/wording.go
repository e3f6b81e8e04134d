package reports

import (
	"strings"

	"tradeurn/internal/sys/phrase"
)

// movement says how a figure changed. It compares the figures as they are written, so it never says that 2.1 rose
// to 2.1.
func movement(before, after float64, write numberFormat) string {
	from := write(before)
	to := write(after)
	switch {
	case from == to:
		return "stayed near " + to
	case after > before:
		return "rose from " + from + " to " + to
	case after < before:
		return "fell from " + from + " to " + to
	default: // one of them is undefined
		return "went from " + from + " to " + to
	}
}

// ahead writes "1 year ahead" or "5 years ahead".
func ahead(horizon int) string { return phrase.Count(horizon, "year") + " ahead" }

// capitalised raises the first letter of one of this package's own phrases, which are ASCII.
func capitalised(words string) string {
	if words == "" {
		return ""
	}
	return strings.ToUpper(words[:1]) + words[1:]
}

// paragraph joins sentences, and leaves out the empty ones.
func paragraph(sentences ...string) string {
	return strings.Join(where(sentences, func(sentence string) bool { return sentence != "" }), " ")
}
