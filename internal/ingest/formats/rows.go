package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tradeurn/internal/ingest/tabular"
)

// eachRow visits the data below a header. It passes over comments, notes and repeats of the header.
// It refuses a row with more cells than the header, and a line of text that ends before the column lastNeeded.
// A workbook's row may end anywhere, since empty cells are not stored.
func (r *reading) eachRow(h header, lastNeeded int, visit func(tabular.Row) error) error {
	columns := len(h.keys)
	lastName := h.At(columns - 1)
	hashStartsComment := !strings.HasPrefix(h.At(0), "#") // otherwise "#" heads a column of row numbers
	isText := r.Delimiter != 0

	return r.Rows(h.Line, func(row tabular.Row) error {
		width := row.Width()
		first := row.At(0)
		switch {
		case hashStartsComment && isComment(first, width < columns):
			return nil
		case width < columns && isNote(first, width):
			return nil
		case width == columns && strings.EqualFold(row.At(width-1), lastName) && h.isRepeatedIn(row):
			return nil // the last cell is compared first, since that is cheap and nearly always settles it
		case width > columns:
			return fmt.Errorf("the row has %d cells, and the header on line %d has %d; "+
				"put quotes around any name or number that contains the separator", width, h.Line, columns)
		case isText && len(row.Cells) <= lastNeeded:
			return fmt.Errorf("the row ends after %d of %d cells; "+
				"complete it, or download the file again if it is cut short", len(row.Cells), columns)
		}
		return visit(row)
	})
}

func (h header) isRepeatedIn(row tabular.Row) bool { return slices.Equal(headerOf(row).keys, h.keys) }

// isComment judges a row by its first cell. A row as wide as the table is data, unless a space follows the "#".
func isComment(first string, isNarrow bool) bool {
	return strings.HasPrefix(first, "#") && (isNarrow || strings.HasPrefix(first, "# "))
}

var notePrefix = regexp.MustCompile(`(?i)^((data )?sources?|notes?|scale|units?)\s*:`)

// Both limits on notes are kept tight, so that a damaged row of data is refused and not passed over.
const (
	widestNote       = 3 // cells; a note's own commas split it
	fewestNoteSpaces = 2 // in a note without a prefix
)

// isNote recognises a remark such as "Source: IMF" by the first cell of a row that is narrower than its table.
func isNote(first string, width int) bool {
	if width > widestNote {
		return false
	}
	return notePrefix.MatchString(first) || width == 1 && isSentence(first)
}

// isSentence tells words from a row of data that has the wrong delimiter.
func isSentence(cell string) bool {
	if strings.Count(cell, " ") < fewestNoteSpaces {
		return false
	}
	return !strings.ContainsAny(cell, ";\t") && !unicode.IsDigit(rune(cell[0]))
}
