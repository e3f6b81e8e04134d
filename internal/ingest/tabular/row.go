package tabular

import (
	"strings"
	"unicode"

	"tradeurn/internal/sys/charset"
)

// Row is a row of a sheet.
type Row struct {
	// Line is the number that an editor or a spreadsheet shows beside the row, from 1.
	Line int
	// Cells are as the file has them. The slice is reused, so it is valid only during the call that is given it.
	Cells []string
}

// At returns a cell without surrounding space, or "" if there is none.
// So -1 can stand for a column that a table lacks.
func (r Row) At(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	cell := r.Cells[i]
	if cell == "" || isGraphicASCII(cell[0]) && isGraphicASCII(cell[len(cell)-1]) {
		return cell // nearly every cell, so it is spared the cost of Trim
	}
	return Trim(cell)
}

func isGraphicASCII(b byte) bool { return b >= '!' && b <= '~' }

// Width returns the number of cells up to the last that is not blank.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && r.At(width-1) == "" {
		width--
	}
	return width
}

// Filled returns the cells that are not blank.
func (r Row) Filled() []string {
	var cells []string
	for i := range r.Cells {
		if cell := r.At(i); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// Trim turns a cell in UTF-8 or Windows-1252 into UTF-8, without visible or invisible space at its ends.
func Trim(cell string) string {
	return strings.TrimFunc(charset.Repair(cell), isBlank)
}

func isBlank(r rune) bool {
	const (
		byteOrderMark  = '\uFEFF' // left inside a file that was joined from several
		zeroWidthSpace = '\u200B'
		endOfFileDOS   = '\x1A'
	)
	return unicode.IsSpace(r) || r == byteOrderMark || r == zeroWidthSpace || r == endOfFileDOS
}
