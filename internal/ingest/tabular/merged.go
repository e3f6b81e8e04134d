package tabular

import (
	"cmp"
	"regexp"
	"strings"
)

// merge is a range of cells that shows one value, which is stored in its top left cell.
type merge struct {
	firstLine, lastLine     int // from 1
	firstColumn, lastColumn int // from 0
}

// mergeFiller gives each row the labels that are merged down into it, as pandas writes an index of several levels.
// An amount is never repeated, since it would be counted twice. Nor is anything repeated to the right, or into
// a row that has nothing of its own: that is how titles are merged.
type mergeFiller struct {
	columns []mergedColumn
}

type mergedColumn struct {
	heading  string // its latest cell that is no number
	label    string // to be repeated; "" for none
	lastLine int    // of the latest merge that covers the column
}

var (
	// figure matches a number as any locale writes it, with a currency's sign or none.
	figure = regexp.MustCompile(`^[-+−($€£]*[\d.,][\d.,'’\s\x{A0}\x{202F}]*([eE][-+]?\d+)?[)%]?$`)
	// yearHeading and amountHeading tell what the numbers under them are.
	yearHeading   = regexp.MustCompile(`(?i)^(year|yr|period|time)`)
	amountHeading = regexp.MustCompile(`(?i)value|amount|total|trade|ports|usd|quantity|^v$`)
)

// fill takes every row in order, with the merges that start in it from left to right. It may change row.Cells.
func (f *mergeFiller) fill(row Row, starting []merge) Row {
	width := row.Width()
	for len(f.columns) < width {
		f.columns = append(f.columns, mergedColumn{})
	}
	for _, m := range starting {
		f.start(m, row)
	}
	if width == 0 {
		return row
	}

	for i := range f.columns {
		column := &f.columns[i]
		cell := row.At(i)
		switch {
		case cell != "" && !isFigure(cell):
			column.heading = cell
		case cell == "" && column.label != "" && row.Line <= column.lastLine:
			for len(row.Cells) <= i {
				row.Cells = append(row.Cells, "")
			}
			row.Cells[i] = column.label
		}
	}
	return row
}

func (f *mergeFiller) start(m merge, row Row) {
	if m.firstColumn >= len(f.columns) {
		return // it is empty
	}
	label := row.At(m.firstColumn)
	if isFigure(label) && !f.isKey(m, row) {
		label = ""
	}
	for i := m.firstColumn; i <= min(m.lastColumn, len(f.columns)-1); i++ {
		f.columns[i].label = ""
		f.columns[i].lastLine = m.lastLine
	}
	f.columns[m.firstColumn].label = label
}

// isKey reports whether a merged number is a year or a code. Those are whole, stand before other cells, and
// lie within the merges of all that stands before them.
func (f *mergeFiller) isKey(m merge, row Row) bool {
	heading := f.columns[m.firstColumn].heading
	if yearHeading.MatchString(heading) {
		return true
	}
	isWhole := strings.Trim(row.At(m.firstColumn), "0123456789") == ""
	if !isWhole || amountHeading.MatchString(heading) || row.Width() <= m.lastColumn+1 {
		return false
	}
	for i, column := range f.columns[:m.firstColumn] {
		if row.At(i) != "" && column.lastLine < m.lastLine {
			return false
		}
	}
	return true
}

func isFigure(cell string) bool {
	startsWithLetter := cell != "" && cell[0] >= 'A' && cell[0] <= 'z' // spares names the cost of the pattern
	return !startsWithLetter && figure.MatchString(cell)
}

func compareMerges(a, b merge) int {
	return cmp.Or(cmp.Compare(a.firstLine, b.firstLine), cmp.Compare(a.firstColumn, b.firstColumn))
}

// fillerOf returns a function that fills a sheet's rows, in order, from all its merges, which are sorted.
func fillerOf(merges []merge) func(Row) Row {
	lastLine := 0
	for _, m := range merges {
		lastLine = max(lastLine, m.lastLine)
	}

	var filler mergeFiller
	return func(row Row) Row {
		if row.Line > lastLine {
			return row // most sheets merge only their titles
		}
		for len(merges) > 0 && merges[0].firstLine < row.Line {
			merges = merges[1:] // in an empty row
		}
		starting := 0
		for starting < len(merges) && merges[starting].firstLine == row.Line {
			starting++
		}
		return filler.fill(row, merges[:starting])
	}
}
