// Package tabular opens a file, whatever it is packed or encoded in, as sheets of text cells.
//
// A Walker unpacks archives, tells delimited text, workbooks, HTML, Stata, Parquet, Arrow and XML apart
// by their first bytes, and hands each table to its visitor as a Sheet. The package knows nothing of
// trade: what the cells mean is for package formats to say.
package tabular

import (
	"errors"
	"fmt"
	"io"
	"slices"
)

// headRows is how far down a header may lie. It is a round margin for titles and notes above a table.
const headRows = 40

// Sheet is a table, or an XML document.
type Sheet struct {
	// Member is the path within archives, or "" for a file that is in none.
	Member string
	// Name is the name of a workbook's sheet, or "" for any other table.
	Name string
	// Delimiter separates the cells of text, where numbers follow the writer's locale.
	// It is 0 for workbooks, Parquet and Arrow, which store numbers and not their spelling.
	Delimiter rune
	// Head holds the first rows that are not blank, for recognising the layout. Their cells stay valid.
	Head []Row
	// Descriptions are what the file says of each column besides its name, as Stata's variable labels do.
	// They are nil where the format has none.
	Descriptions []string
	// Title is what the file says of the table outside its rows, as a Stata dataset's label does. It may be "".
	Title string
	// XML opens the document, and is nil for a table.
	XML func() (io.ReadCloser, error)

	// each visits every row from the top, blank ones too. It is nil for XML.
	each func(visit func(Row) error) error
}

// Part says where in its file the sheet is, such as `a.xlsx, sheet "2020"`. It is "" if the sheet is the whole file.
func (s *Sheet) Part() string {
	switch {
	case s.Name == "":
		return s.Member
	case s.Member == "":
		return fmt.Sprintf("sheet %q", s.Name)
	}
	return fmt.Sprintf("%s, sheet %q", s.Member, s.Name)
}

// Rows visits the rows below a line that are not blank, and stops at the first error. It can be called again.
func (s *Sheet) Rows(after int, visit func(Row) error) error {
	return s.each(func(row Row) error {
		if row.Line <= after || row.Width() == 0 {
			return nil
		}
		return visit(row)
	})
}

// errHeadFull ends the reading of the head early.
var errHeadFull = errors.New("the head is full")

func (s *Sheet) readHead() error {
	err := s.Rows(0, func(row Row) error {
		s.Head = append(s.Head, Row{Line: row.Line, Cells: slices.Clone(row.Cells)})
		if len(s.Head) == headRows {
			return errHeadFull
		}
		return nil
	})
	if errors.Is(err, errHeadFull) {
		return nil
	}
	return err
}
