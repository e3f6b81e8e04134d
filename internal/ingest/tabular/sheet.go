// Package tabular opens a file, whatever it is packed or encoded in, as sheets of text cells.
package tabular

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"tradeurn/internal/sys/charset"
)

// headRows is how far down a header may lie.
const headRows = 40

// Row is a row with at least one cell that is not blank. Its cells are valid only during the call that is given it.
type Row struct {
	Line  int
	Cells []string
}

// At returns a cell without surrounding space, or "" if there is none.
func (r Row) At(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	cell := r.Cells[i]
	if cell == "" || isGraphicASCII(cell[0]) && isGraphicASCII(cell[len(cell)-1]) {
		return cell
	}
	return Trim(cell)
}

func isGraphicASCII(b byte) bool { return b > ' ' && b < 0x7F }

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

// Trim removes visible and invisible space from both ends, in UTF-8 or Windows-1252.
func Trim(cell string) string {
	return strings.TrimFunc(charset.Repair(cell), func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == 0x1A })
}

// Sheet is a table, or an XML document.
type Sheet struct {
	Member    string // the path within archives, if any
	Name      string // of a workbook's sheet
	Delimiter rune   // 0 unless it is text, where numbers follow the writer's locale
	Head      []Row  // the first rows
	// XML opens the document, and is nil for a table.
	XML func() (io.ReadCloser, error)

	each func(visit func(Row) error) error
}

// Part says where in its file the sheet is.
func (s *Sheet) Part() string {
	if s.Name == "" {
		return s.Member
	}
	return strings.TrimPrefix(fmt.Sprintf("%s, sheet %q", s.Member, s.Name), ", ")
}

// Rows visits the rows below a line. It can be called again.
func (s *Sheet) Rows(after int, visit func(Row) error) error {
	return s.each(func(row Row) error {
		if row.Line <= after || row.Width() == 0 {
			return nil
		}
		return visit(row)
	})
}

var errEnough = errors.New("enough")

func (s *Sheet) readHead() error {
	s.Head = nil
	err := s.Rows(0, func(row Row) error {
		if s.Head = append(s.Head, Row{row.Line, slices.Clone(row.Cells)}); len(s.Head) == headRows {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// Error is a fault at a place in a file.
type Error struct {
	Part string
	Line int
	Err  error
}

// Place names a line of a part of a file. Either may be missing.
func Place(file, part string, line int) string {
	if part != "" {
		file += " (" + part + ")"
	}
	if line > 0 {
		file += fmt.Sprintf(", line %d", line)
	}
	return file
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Locate gives an error the place that it still lacks.
func Locate(err error, part string, line int) error {
	if err == nil {
		return nil
	}
	located, ok := errors.AsType[*Error](err)
	if !ok {
		return &Error{part, line, err}
	}
	if located.Part == "" {
		located.Part = part
	}
	return located
}
