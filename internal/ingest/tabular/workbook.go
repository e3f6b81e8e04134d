package tabular

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
)

// walkWorkbook takes the quick route where a workbook is in the plain form that programs write,
// and leaves every other to excelize.
func (w Walker) walkWorkbook(ctx context.Context, member string, archive *zip.Reader, whole *io.SectionReader) error {
	sheets, plain := scanWorkbook(archive)
	if !plain {
		var err error
		if sheets, err = openWorkbook(ctx, archive, whole, int64(w.Limits.WorkbookMB*megabyte)); err != nil {
			return damaged(err)
		}
	}
	for _, cells := range sheets {
		sheet := &Sheet{Member: member, Name: cells.name, each: cells.each}
		if err := errors.Join(ctx.Err(), sheet.readHead()); err != nil {
			return err
		}
		if len(sheet.Head) > 0 {
			if err := w.Visit(sheet); err != nil {
				return Locate(err, sheet.Part(), 0)
			}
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
	line, column int32
	text         string
}

func (s sparseSheet) each(visit func(Row) error) error {
	var row []string
	for i, cell := range s.cells {
		for len(row) <= int(cell.column) {
			row = append(row, "")
		}
		row[cell.column] = cell.text
		if i+1 == len(s.cells) || s.cells[i+1].line != cell.line {
			if err := visit(Row{int(cell.line), row}); err != nil {
				return Locate(err, "", int(cell.line))
			}
			row = row[:0]
		}
	}
	return nil
}

func openWorkbook(ctx context.Context, archive *zip.Reader, whole *io.SectionReader, limit int64) (sheets []sparseSheet, err error) {
	defer recoverInto(&err)
	if err := checkXML(archive); err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(io.NewSectionReader(whole, 0, whole.Size()), excelize.Options{RawCellValue: true, UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		rows, err := book.Rows(name)
		if err != nil {
			return nil, err
		}
		sheet := sparseSheet{name: name}
		for line := int32(1); rows.Next(); line++ {
			cells, err := rows.Columns(excelize.Options{RawCellValue: true})
			if err = errors.Join(err, ctx.Err()); err != nil {
				return nil, err
			}
			for column, text := range cells {
				if text != "" {
					sheet.cells = append(sheet.cells, sparseCell{line, int32(column), text})
				}
			}
		}
		if err := errors.Join(rows.Error(), rows.Close()); err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// checkXML is needed because excelize takes a broken sheet for one that ends there.
func checkXML(archive *zip.Reader) error {
	for _, file := range archive.File {
		if strings.HasPrefix(file.Name, "xl/") && path.Ext(file.Name) == ".xml" && file.UncompressedSize64 > 0 {
			if err := decodePart(archive, file.Name, &struct{}{}); err != nil {
				return fmt.Errorf("%s: %w", file.Name, err)
			}
		}
	}
	return nil
}

func decodePart(archive *zip.Reader, name string, into any) error {
	part, err := archive.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(part).Decode(into)
}

// recoverInto turns the panic of a library that meets a file it does not expect into an error.
func recoverInto(err *error) {
	if r := recover(); r != nil {
		*err = fmt.Errorf("it cannot be decoded: %v", r)
	}
}
