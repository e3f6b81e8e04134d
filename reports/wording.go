package reports

import (
	"strings"
	"unicode"
	"unicode/utf8"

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

// capitalised raises the first letter of a phrase. It leaves a symbol such as kg alone, whose case has a meaning.
func capitalised(words string) string {
	const longestSymbol = 3 // as in kWh
	if len(words) <= longestSymbol {
		return words
	}
	initial, size := utf8.DecodeRuneInString(words)
	return string(unicode.ToUpper(initial)) + words[size:]
}

// paragraph joins sentences, and leaves out the empty ones.
func paragraph(sentences ...string) string {
	return strings.Join(where(sentences, func(sentence string) bool { return sentence != "" }), " ")
}
