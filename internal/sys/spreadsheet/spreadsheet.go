// Package spreadsheet makes CSV safe to open in a spreadsheet.
package spreadsheet

import "strings"

// ByteOrderMark tells Excel that a file is UTF-8. Without it, Excel misreads accents.
const ByteOrderMark = "\uFEFF"

// How a spreadsheet reads a line of CSV.
const (
	formulaStarts  = "=+-@＝＋－＠" // a cell that begins with one of these is a formula
	cellSeparators = ";\t\r\n"  // may begin a new cell inside a field, depending on the reader's settings
	skippedAtStart = ` "`       // may come before the first character that counts
)

// EscapeFormulas keeps a spreadsheet from taking a label for a formula, by an apostrophe wherever one could begin.
// Labels come from the input files, so anyone may have written them.
func EscapeFormulas(label string) string {
	var safe strings.Builder
	atStart := true
	for _, r := range label {
		if atStart && strings.ContainsRune(formulaStarts, r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)

		stillAtStart := atStart && strings.ContainsRune(skippedAtStart, r)
		atStart = stillAtStart || strings.ContainsRune(cellSeparators, r)
	}
	return safe.String()
}
