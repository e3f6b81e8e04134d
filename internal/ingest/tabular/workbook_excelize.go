package tabular

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
)

// openWorkbook reads any workbook, slowly. It may unpack to mostBytes.
func openWorkbook(
	ctx context.Context, archive *zip.Reader, whole *io.SectionReader, mostBytes int64,
) ([]sparseSheet, error) {
	var sheets []sparseSheet
	err := recovering(func() (err error) {
		if err := checkXML(archive); err != nil {
			return err
		}
		sheets, err = excelizeSheets(ctx, whole, mostBytes)
		return err
	})
	return sheets, err
}

// checkXML is needed because excelize takes a broken sheet for one that ends there.
func checkXML(archive *zip.Reader) error {
	for _, file := range archive.File {
		isPart := strings.HasPrefix(file.Name, "xl/") && path.Ext(file.Name) == ".xml"
		if !isPart || file.UncompressedSize64 == 0 {
			continue
		}
		if err := decodePart(archive, file.Name, &struct{}{}); err != nil {
			return fmt.Errorf("%s: %w", file.Name, err)
		}
	}
	return nil
}

func excelizeSheets(ctx context.Context, whole *io.SectionReader, mostBytes int64) ([]sparseSheet, error) {
	book, err := excelize.OpenReader(fromStart(whole), excelize.Options{
		RawCellValue:      true, // a cell's format would round its number
		UnzipSizeLimit:    mostBytes,
		UnzipXMLSizeLimit: mostBytes, // a larger sheet would go to a temporary file
	})
	if err != nil {
		return nil, err
	}
	defer book.Close()

	var sheets []sparseSheet
	for _, name := range book.GetSheetList() {
		cells, err := excelizeCells(ctx, book, name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sparseSheet{name: name, cells: cells})
	}
	return sheets, nil
}

func excelizeCells(ctx context.Context, book *excelize.File, sheet string) ([]sparseCell, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}

	var cells []sparseCell
	for line := int32(1); rows.Next(); line++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		for column, text := range texts {
			if text != "" {
				cells = append(cells, sparseCell{line: line, column: int32(column), text: text})
			}
		}
	}
	return cells, errors.Join(rows.Error(), rows.Close())
}
