// Package tabulartest makes archives, workbooks and columnar files in memory, for the tests of whatever
// reads them. Contents are strings, so that they nest: Gzip(t, Zip(t, "a.csv", text)).
package tabulartest

import (
	"archive/zip"
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/xuri/excelize/v2"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Gzip compresses content.
func Gzip(tb testing.TB, content string) string {
	tb.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, content)
	must(tb, err)
	must(tb, w.Close())
	return packed.String()
}

// Zip packs pairs of names and contents.
func Zip(tb testing.TB, members ...string) string {
	tb.Helper()
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	for pair := range slices.Chunk(members, 2) {
		member, err := w.Create(pair[0])
		must(tb, err)
		_, err = io.WriteString(member, pair[1])
		must(tb, err)
	}
	must(tb, w.Close())
	return packed.String()
}

// Sheet is a sheet of a workbook.
type Sheet struct {
	Name string  // on its tab
	Rows [][]any // from A1; nil leaves a cell empty
}

// Workbook writes an .xlsx file. An empty Sheet1 comes before the given sheets.
func Workbook(tb testing.TB, sheets ...Sheet) string {
	tb.Helper()
	book := excelize.NewFile()
	for _, sheet := range sheets {
		_, err := book.NewSheet(sheet.Name)
		must(tb, err)
		for i, row := range sheet.Rows {
			must(tb, book.SetSheetRow(sheet.Name, fmt.Sprint("A", i+1), &row))
		}
	}
	packed, err := book.WriteToBuffer()
	must(tb, err)
	return packed.String()
}

// DOTSSheet lays out one reporter's sheet as the IMF's old portal did, in millions.
// Each of the partners is a name, a value for 2020, and one for 2020Q1.
func DOTSSheet(title, reporter string, partners ...[]any) Sheet {
	rows := [][]any{
		{},
		{nil, title},
		{},
		{nil, reporter},
		{nil, "US Dollars, Millions"},
		{},
		{nil, nil, "2020", "2020Q1"},
	}
	for _, partner := range partners {
		rows = append(rows, append([]any{nil}, partner...))
	}
	return Sheet{Name: title[:len("Exports, FOB")], Rows: rows}
}

// ArrowStream writes a record in Arrow's streaming format.
func ArrowStream(tb testing.TB, record arrow.Record) string {
	tb.Helper()
	var stream strings.Builder
	w := ipc.NewWriter(&stream, ipc.WithSchema(record.Schema()))
	must(tb, w.Write(record))
	must(tb, w.Close())
	return stream.String()
}

// UTF16 encodes text as Excel saves "Unicode Text": little-endian, with a byte-order mark.
func UTF16(text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}
