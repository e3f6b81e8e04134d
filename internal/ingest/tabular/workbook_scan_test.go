package tabular

import (
	"archive/zip"
	"bytes"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tradeurn/internal/testkit"
)

// bothRoutes checks that the scanner, if it accepts a workbook, gives what excelize gives.
func bothRoutes(t *testing.T, data []byte) (accepted bool) {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testkit.OK(t, err)
	scanned, accepted := scanWorkbook(archive)
	opened, err := openWorkbook(t.Context(), archive, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), 1<<30)
	testkit.OK(t, err)
	for i := range scanned {
		if scanned[i].name != opened[i].name || !slices.Equal(scanned[i].cells, opened[i].cells) {
			t.Errorf("sheet %s differs: %.300v\n%.300v", opened[i].name, scanned[i].cells, opened[i].cells)
		}
	}
	return accepted
}

func TestTheScannerAgreesWithExcelizeOrGivesUp(t *testing.T) {
	book := excelize.NewFile()
	testkit.OK(t, book.SetSheetRow("Sheet1", "AA3", &[]any{"a & <b>", nil, 1.25e-7, " é "}))
	plain, err := book.WriteToBuffer()
	testkit.OK(t, err)
	if !bothRoutes(t, plain.Bytes()) {
		t.Error("a plain workbook was not scanned")
	}
	testkit.OK(t, book.SetCellRichText("Sheet1", "A5", []excelize.RichTextRun{{Text: "two "}, {Text: "runs"}}))
	rich, err := book.WriteToBuffer()
	testkit.OK(t, err)
	if bothRoutes(t, rich.Bytes()) {
		t.Error("rich text was not left to excelize")
	}
}

func TestTheScannerAgreesWithExcelizeOnRealWorkbooks(t *testing.T) {
	paths, err := filepath.Glob(testkit.RealData(t, "data/imf_workbooks/DOTS_*7.xlsx"))
	testkit.OK(t, err)
	for _, path := range paths {
		if !bothRoutes(t, []byte(testkit.ReadFile(t, path))) {
			t.Errorf("%s was not scanned", path)
		}
	}
	if len(paths) == 0 {
		t.Error("no workbooks")
	}
}

func FuzzScanSheet(f *testing.F) {
	f.Add(`<sheetData><row r="2"><c r="A2" s="1" /><c r="B2" t="s"><v>0</v></c><c r="C2"><v>1.5</v></c><c r="D2" t="inlineStr"><is><t>a&amp;b</t></is></c></row></sheetData>`)
	f.Add(`<sst><si><t xml:space="preserve">a</t></si><si><t/></si></sst>`)
	f.Fuzz(func(t *testing.T, document string) {
		if _, ok := scanStrings(document); ok && !strings.Contains(document, "sst") {
			t.Error("accepted strings without their element")
		}
		cells, ok := scanSheet(document, []string{"shared"})
		if !ok && cells != nil || !slices.IsSortedFunc(cells, func(a, b sparseCell) int { return int(a.line - b.line) }) {
			t.Errorf("got %v", cells)
		}
		if half, ok := scanSheet(document[:len(document)/2], []string{"shared"}); ok && len(half) > 0 && !reflect.DeepEqual(half, cells) {
			t.Error("accepted a sheet that is cut short")
		}
	})
}
