package tabular

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"io"
)

// walkWorkbook visits the sheets of an .xlsx file that are not empty. It takes the quick route where
// a workbook is in the plain form that programs write, and leaves every other to excelize.
func (w Walker) walkWorkbook(ctx context.Context, member string, archive *zip.Reader, whole *io.SectionReader) error {
	sheets, scanned := scanWorkbook(archive)
	if !scanned {
		var err error
		sheets, err = openWorkbook(ctx, archive, whole, int64(w.Limits.WorkbookMB*megabyte))
		if err != nil {
			return damaged(err)
		}
	}

	for _, sparse := range sheets {
		if err := ctx.Err(); err != nil {
			return err
		}
		sheet := &Sheet{Member: member, Name: sparse.name, each: sparse.each}
		if err := sheet.readHead(); err != nil {
			return err
		}
		if len(sheet.Head) == 0 {
			continue
		}
		if err := w.visit(sheet); err != nil {
			return Locate(err, sheet.Part(), 0)
		}
	}
	return nil
}

// sparseSheet holds only the cells with a value, so a stray cell far to the right costs nothing.
type sparseSheet struct {
	name  string
	cells []sparseCell // by row
}

type sparseCell struct {
	line   int32 // from 1
	column int32 // from 0
	text   string
}

func (s sparseSheet) each(visit func(Row) error) error {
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
		if err := visit(Row{Line: int(cell.line), Cells: cells}); err != nil {
			return Locate(err, "", int(cell.line))
		}
		cells = cells[:0]
	}
	return nil
}

// decodePart unmarshals one of a workbook's XML files.
func decodePart(archive *zip.Reader, name string, into any) error {
	part, err := archive.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(part).Decode(into)
}
