package tabular

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// The HTML standard's bounds on colspan and rowspan.
const (
	widestSpan  = 1000
	tallestSpan = 65534
)

// htmlTable puts each cell into its column, past those that earlier cells span.
type htmlTable struct {
	rows       int      // that have ended
	cells      []string // of the open row, up to its latest cell
	inCell     bool     // whether that cell is open
	nextColumn int
	takenUntil []int   // for each column, the last line that a cell spans
	merges     []merge // that start in the open row
	filler     mergeFiller
	inHeader   bool     // within thead
	above      []string // the header's previous row
}

// cellSpans reads the attributes of a td or th.
func cellSpans(tokens *html.Tokenizer) (rows, columns int) {
	rows, columns = 1, 1
	for more := true; more; {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		span, err := strconv.Atoi(strings.TrimSpace(string(value)))
		switch {
		case err != nil || span < 0:
			continue
		case string(key) == "colspan":
			columns = min(max(span, 1), widestSpan)
		case string(key) == "rowspan" && span == 0: // to the end
			rows = tallestSpan
		case string(key) == "rowspan":
			rows = min(span, tallestSpan)
		}
	}
	return rows, columns
}

func (t *htmlTable) openCell(line, rows, columns int) error {
	first := t.nextColumn
	for first < len(t.takenUntil) && t.takenUntil[first] >= line {
		first++
	}
	t.nextColumn = first + columns
	if t.nextColumn > mostColumns {
		return errors.New("a row has more columns than a spreadsheet can; save the data as CSV")
	}

	for len(t.cells) <= first {
		t.cells = append(t.cells, "")
	}
	t.inCell = true
	if rows == 1 {
		return nil
	}

	m := merge{firstLine: line, lastLine: line + rows - 1, firstColumn: first, lastColumn: t.nextColumn - 1}
	t.merges = append(t.merges, m)
	for len(t.takenUntil) < t.nextColumn {
		t.takenUntil = append(t.takenUntil, 0)
	}
	for column := first; column < t.nextColumn; column++ {
		t.takenUntil[column] = m.lastLine
	}
	return nil
}

func (t *htmlTable) endCell(text string) {
	t.cells[len(t.cells)-1] = text
	t.inCell = false
}

func (t *htmlTable) endRow(line int) Row {
	row := t.filler.fill(Row{Line: line, Cells: t.cells}, t.merges)
	if t.inHeader {
		t.completeHeader(row)
	}
	t.rows++
	t.cells = t.cells[:0]
	t.merges = t.merges[:0]
	t.nextColumn = 0
	return row
}

// completeHeader fills the empty cells at the end of a header's row from the row above. pandas writes the names
// of an index below those of the columns.
func (t *htmlTable) completeHeader(row Row) {
	if width := row.Width(); width > 0 && width < len(t.above) {
		copy(row.Cells[width:], t.above[width:])
	}
	t.above = slices.Clone(row.Cells)
}

// endSection keeps a cell from spanning beyond its part of the table: the header, a body or the footer.
func (t *htmlTable) endSection() {
	t.inHeader = false
	t.takenUntil = nil
	for i := range t.filler.columns {
		t.filler.columns[i].lastLine = 0
	}
}
