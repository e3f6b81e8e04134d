package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
)

// eachRow visits the data below a header. It passes over comments, notes and repeats of the header.
// It refuses a row with more cells than the header, and a line of text that ends before the column lastNeeded.
// A workbook's row may end anywhere, since empty cells are not stored.
//
// It also sees to the titles, and to every column that the format has not claimed. So in any format, what a table
// says about its indicator, unit, scale, currency, direction, frequency and product is obeyed.
func (r *reading) eachRow(h header, lastNeeded int, visit func(tabular.Row) error) error {
	r.takeOtherColumns(h)
	columns := len(h.keys)
	lastName := h.At(columns - 1)
	hashStartsComment := !strings.HasPrefix(h.At(0), "#") // otherwise "#" heads a column of row numbers
	isText := r.Delimiter != 0

	return r.rows(h.Line, func(row tabular.Row) error {
		width := row.Width()
		first := row.At(0)
		switch {
		case hashStartsComment && isComment(first, width < columns), width < columns && isNote(first, width):
			return r.readFootnote(row)
		case width == columns && strings.EqualFold(row.At(width-1), lastName) && h.isRepeatedIn(row):
			return nil // the last cell is compared first, since that is cheap and nearly always settles it
		case first == "" && isRowOfUnits(row):
			return r.readFootnote(tabular.Row{Cells: row.Filled()[:1]})
		case width > columns && isText:
			return fmt.Errorf("the row has %d cells, and the header on line %d has %d; "+
				"put quotes around any name or number that contains the separator", width, h.Line, columns)
		case width > columns:
			return fmt.Errorf("%.40q stands in column %d, which has no header on line %d; "+
				"move or delete that cell, or give its column a header", row.At(width-1), width, h.Line)
		case isText && len(row.Cells) <= lastNeeded:
			return fmt.Errorf("the row ends after %d of %d cells; "+
				"complete it, or download the file again if it is cut short", len(row.Cells), columns)
		}
		return r.readRow(row, visit)
	})
}

// rows is Sheet.Rows with the format's reshaping.
func (r *reading) rows(after int, visit func(tabular.Row) error) error {
	if r.reshape == nil {
		return r.Rows(after, visit)
	}
	return r.Rows(after, func(row tabular.Row) error { return visit(r.reshape(row)) })
}

func (r *reading) takeOtherColumns(h header) {
	r.tableHeader = h
	if !r.hasTitles {
		r.readTitles(r.titlesAbove(h))
	}
	for _, name := range r.options.Ignore {
		h.claimKeys(keyOf(name))
	}
	r.filter = r.filterFor(h)
	r.findParts(h)
	r.findProducts(h)
	r.descriptors = r.findDescriptors(h)
	r.hasQuantityUnits = slices.ContainsFunc(r.descriptors, func(d *descriptor) bool {
		return d.role == headers.QuantityUnit
	})
	r.unread = findUnread(h, r.covariates)
}

// readRow passes a row of data on to the format, unless its other columns show that it is not wanted.
func (r *reading) readRow(row tabular.Row, visit func(tabular.Row) error) error {
	if !meetsAll(r.filter.chosen, row) {
		r.filter.unmet++
		r.batch.Breakdowns++
		return nil
	}
	if !meetsAll(r.filter.wholes, row) {
		r.batch.Breakdowns++
		return nil
	}
	if err := r.describeRow(row); err != nil {
		return err
	}
	wanted, err := r.readProduct(row)
	if err != nil || !wanted {
		r.batch.Breakdowns++
		return err
	}
	if len(r.parts.columns) > 0 {
		r.parts.readRow(row)
	}

	before := len(r.batch.Observations)
	if err := visit(row); err != nil {
		return err
	}
	if len(r.batch.Observations) > before {
		for _, column := range r.unread {
			column.observe(row, &r.batch.Observations[before])
		}
	}
	return nil
}

func cloneCells(cells []string) []string {
	clones := make([]string, len(cells))
	for i, cell := range cells {
		clones[i] = strings.Clone(cell)
	}
	return clones
}

func (h header) isRepeatedIn(row tabular.Row) bool { return slices.Equal(headerOf(row).keys, h.keys) }

// isComment judges a row by its first cell. A row as wide as the table is data, unless a space follows the "#".
func isComment(first string, isNarrow bool) bool {
	return strings.HasPrefix(first, "#") && (isNarrow || strings.HasPrefix(first, "# "))
}

var notePrefix = regexp.MustCompile(`(?i)^((data )?sources?|notes?|scale|units?|currency)\s*:`)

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

// isRowOfUnits recognises the second line of a header, which has only a unit, under each column of values.
func isRowOfUnits(row tabular.Row) bool {
	if last := row.At(row.Width() - 1); len(last) < 2 || strings.Trim(last, "0123456789.,") == "" {
		return false // spares a row of figures the rest
	}
	cells := slices.Compact(row.Filled())
	if len(cells) != 1 {
		return false
	}
	says, unknown := statement.OfIndicator(cells[0])
	return unknown == "" && (says.NamedKind() != 0 || says.NamesAScale())
}
