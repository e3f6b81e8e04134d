package tabular

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"tradeurn/internal/sys/phrase"
)

// namedSheets is how many hidden sheets a message lists.
const namedSheets = 5

// walkWorkbook visits the sheets that are not empty. Hidden ones tend to be drafts and look-up lists,
// so they count only if no visible sheet holds a table.
func (w Walker) walkWorkbook(ctx context.Context, member string, sheets []sparseSheet) error {
	var visible, hidden []*Sheet
	for _, sparse := range sheets {
		sheet, err := sparse.open(member)
		switch {
		case err != nil:
			return err
		case len(sheet.Head) == 0:
			continue
		case sparse.isHidden:
			hidden = append(hidden, sheet)
		default:
			visible = append(visible, sheet)
			if warning := sparse.numbers.warning(); warning != "" {
				tellAbout(w.Warn, sheet.Part(), warning)
			}
		}
	}

	for _, sheet := range w.chooseSheets(member, visible, hidden) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := w.visit(sheet); err != nil {
			return Locate(err, sheet.Part(), 0)
		}
	}
	return nil
}

func (w Walker) chooseSheets(member string, visible, hidden []*Sheet) []*Sheet {
	if len(hidden) == 0 {
		return visible
	}
	var names []string
	for _, sheet := range hidden {
		names = append(names, strconv.Quote(sheet.Name))
	}
	list := phrase.List(names, namedSheets)

	holdsTable := func(sheet *Sheet) bool { return len(sheet.Head) == headRows || hasFigures(sheet.Head) }
	if slices.ContainsFunc(visible, holdsTable) {
		tellAbout(w.Note, member, fmt.Sprintf("hidden sheets are passed over (%s); unhide one to have it read.", list))
		return visible
	}
	tellAbout(w.Warn, member, fmt.Sprintf("no visible sheet holds a table, so the hidden ones are read (%s); "+
		"unhide those that hold the data.", list))
	return slices.Concat(visible, hidden)
}

// sparseSheet holds only the cells with a value, so a stray cell far to the right costs nothing.
type sparseSheet struct {
	name       string
	isHidden   bool
	cells      []sparseCell // by row
	merges     []merge
	numbers    textNumbers
	uncomputed *sparseCell // the first formula that has no stored result; nil if there is none
}

type sparseCell struct {
	line   int32 // from 1
	column int32 // from 0
	text   string
}

// open puts off the refusal of a formula until the rows are read, since a sheet of notes never is.
func (s sparseSheet) open(member string) (*Sheet, error) {
	s.merges = slices.DeleteFunc(s.merges, func(m merge) bool { return m.lastLine <= m.firstLine })
	slices.SortFunc(s.merges, compareMerges)

	sheet := &Sheet{Member: member, Name: s.name, each: s.each}
	if err := sheet.readHead(); err != nil {
		return nil, err
	}
	if s.uncomputed != nil {
		sheet.each = func(func(Row) error) error { return s.refuseFormula() }
	}
	return sheet, nil
}

func (s sparseSheet) refuseFormula() error {
	err := fmt.Errorf("the formula in cell %s%d was never computed, as happens when a script writes a workbook; "+
		"have the script write values, or open it in Excel and save it "+
		"(LibreOffice may show zeros until you press Ctrl+Shift+F9)",
		columnName(int(s.uncomputed.column)), s.uncomputed.line)
	return Locate(err, "", int(s.uncomputed.line))
}

func (s sparseSheet) each(visit func(Row) error) error {
	fill := fillerOf(s.merges)
	var cells []string
	for i, cell := range s.cells {
		for len(cells) <= int(cell.column) {
			cells = append(cells, "")
		}
		cells[cell.column] = cell.text

		rowGoesOn := i+1 < len(s.cells) && s.cells[i+1].line == cell.line
		if rowGoesOn {
			continue
		}
		if err := visit(fill(Row{Line: int(cell.line), Cells: cells})); err != nil {
			return Locate(err, "", int(cell.line))
		}
		cells = cells[:0]
	}
	return nil
}
