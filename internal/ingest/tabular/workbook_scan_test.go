package tabular

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tradeurn/internal/testkit"
)

// excelizeCells is the reference: the cells that are not empty, as stored.
func excelizeCells(t *testing.T, book *excelize.File, sheet string) (cells []sparseCell) {
	t.Helper()
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	testkit.OK(t, err)
	for i, row := range rows {
		for column, text := range row {
			if text != "" {
				cells = append(cells, sparseCell{line: int32(i + 1), column: int32(column), text: text})
			}
		}
	}
	return cells
}

// bothRoutes checks that a workbook gives what excelize gives, and that the full parser gives the same for
// the first sheet. It reports whether the scan accepts that sheet and the strings.
func bothRoutes(t *testing.T, content string) (accepted bool) {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(content), int64(len(content)))
	testkit.OK(t, err)
	sheets, err := readXLSX(t.Context(), archive)
	testkit.OK(t, err)
	book, err := excelize.OpenReader(strings.NewReader(content))
	testkit.OK(t, err)
	for i, name := range book.GetSheetList() {
		if want := excelizeCells(t, book, name); sheets[i].name != name || !slices.Equal(sheets[i].cells, want) {
			t.Errorf("sheet %s differs: %.300v\n%.300v", name, sheets[i].cells, want)
		}
	}

	texts, err := fs.ReadFile(archive, "xl/sharedStrings.xml")
	testkit.OK(t, err)
	first, err := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	testkit.OK(t, err)
	var decoder cellDecoder
	decoder.shared, err = parseStrings(newXMLParser(bytes.NewReader(texts)))
	testkit.OK(t, err)
	parsed, err := parseSheet(newXMLParser(bytes.NewReader(first)), &decoder, false)
	testkit.OK(t, err)
	if !slices.Equal(parsed.cells, sheets[0].cells) || !slices.Equal(parsed.merges, sheets[0].merges) {
		t.Errorf("the parser differs: %.300v\n%.300v", parsed, sheets[0])
	}

	_, stringsAccepted := scanStrings(string(texts))
	_, sheetAccepted := scanSheet(string(first), &decoder)
	return stringsAccepted && sheetAccepted
}

func TestTheScannerAgreesWithExcelizeOrGivesUp(t *testing.T) {
	book := excelize.NewFile()
	testkit.OK(t, book.SetSheetRow("Sheet1", "AA3", &[]any{"a & <b>", nil, 1.25e-7, " é "}))
	// Both routes must give the number as stored, which this format would show as 0.00.
	twoDecimals, err := book.NewStyle(&excelize.Style{NumFmt: 2})
	testkit.OK(t, err)
	testkit.OK(t, book.SetCellStyle("Sheet1", "AC3", "AC3", twoDecimals))
	plain, err := book.WriteToBuffer()
	testkit.OK(t, err)
	if !bothRoutes(t, plain.String()) {
		t.Error("a plain workbook was not scanned")
	}

	testkit.OK(t, book.SetCellRichText("Sheet1", "A5", []excelize.RichTextRun{{Text: "two "}, {Text: "runs"}}))
	rich, err := book.WriteToBuffer()
	testkit.OK(t, err)
	if bothRoutes(t, rich.String()) {
		t.Error("rich text was not left to the parser")
	}
}

func TestTheScannerAgreesWithExcelizeOnRealWorkbooks(t *testing.T) {
	paths, err := filepath.Glob(testkit.RealData(t, "data/imf_workbooks/DOTS_*7.xlsx"))
	testkit.OK(t, err)
	for _, path := range paths {
		if !bothRoutes(t, testkit.ReadFile(t, path)) {
			t.Errorf("%s was not scanned", path)
		}
	}
	if len(paths) == 0 {
		t.Error("no workbooks")
	}
}

const everyKindOfCell = `<sheetData><row r="2"><c r="A2" s="1" /><c r="B2" t="s"><v>0</v></c>` +
	`<c r="C2"><v>1.5</v></c><c r="D2" t="inlineStr"><is><t>a&amp;b</t></is></c></row></sheetData>` +
	`<mergeCells count="1"><mergeCell ref="B2:C4"/></mergeCells></worksheet>`

var oneString = &cellDecoder{shared: []string{"shared"}}

func TestScanSheet(t *testing.T) {
	got, ok := scanSheet(everyKindOfCell, oneString)
	want := []sparseCell{{2, 1, "shared"}, {2, 2, "1.5"}, {2, 3, "a&b"}}
	merges := []merge{{firstLine: 2, lastLine: 4, firstColumn: 1, lastColumn: 2}}
	if !ok || !slices.Equal(got.cells, want) || !slices.Equal(got.merges, merges) {
		t.Errorf("got %v, %v; want %v", got, ok, want)
	}
}

func TestTheScannerGivesUpAtAnythingUnusual(t *testing.T) {
	for name, rest := range map[string]string{
		"formula":                 `<c r="A2"><f>1+1</f><v>2</v></c>`,
		"line break":              "<c r=\"A2\"\nt=\"s\"><v>0</v></c>",
		"space before =":          `<c r="A2" t ="s"><v>0</v></c>`,
		"merge in single quotes":  `</row></sheetData><mergeCell ref='A1:A2'/>`,
		"single quotes":           `<c r="A2" t='s'><v>0</v></c>`,
		"escape":                  `<c r="A2" t="str"><v>a_x000D_</v></c>`,
		"carriage return":         "<c r=\"A2\" t=\"str\"><v>a\rb</v></c>",
		"unknown string":          `<c r="A2" t="s"><v>1</v></c>`,
		"no position":             `<c><v>1</v></c>`,
		"beyond the columns":      `<c r="XFE2"><v>1</v></c>`,
		"row out of order":        `</row><row r="2">`,
		"inline without its kind": `<c r="A2"><is><t>a</t></is></c>`,
		"value for an inline":     `<c r="A2" t="inlineStr"><v>a</v></c>`,
		"escape in an inline":     `<c r="A2" t="inlineStr"><is><t>_x000D_</t></is></c>`,
		"no text in an inline":    `<c r="A2" t="inlineStr"><is><table/></is></c>`,
		"negative string":         `<c r="A2" t="s"><v>-1</v></c>`,
		"cell not closed":         `<c r="A2"><v>1</v></row>`,
		"comment":                 `<!-- a -->`,
	} {
		document := `<sheetData><row r="2">` + rest + `</row></sheetData></worksheet>`
		if cells, ok := scanSheet(document, oneString); ok {
			t.Errorf("%s gave %v", name, cells)
		}
	}
}

func TestTheScannerTakesEmptySheetsAndCells(t *testing.T) {
	for document, want := range map[string]bool{
		`<worksheet><sheetData/></worksheet>`:                    true,
		`<worksheet><sheetData /></worksheet>`:                   true,
		`<sheetData><row r="1"><c r="A1"></c></row></sheetData>`: true,
		`<sheetData><c r="A1"><v>1</v></c></sheetData>`:          false, // outside any row
		``: false,
	} {
		if sheet, ok := scanSheet(document+"</worksheet>", oneString); ok != want || len(sheet.cells) > 0 {
			t.Errorf("%s gave %v, %v", document, sheet, ok)
		}
	}
}

func TestScanStrings(t *testing.T) {
	got, ok := scanStrings(`<?xml version="1.0"?><sst count="2"><si><t/></si><si><t>a</t></si></sst>`)
	if !ok || !slices.Equal(got, []string{"", "a"}) {
		t.Errorf("got %q, %v", got, ok)
	}
	for _, document := range []string{`<sst><si><t>_x000D_</t></si></sst>`, `<sst><br/><si><t>a</t></si></sst>`} {
		if got, ok := scanStrings(document); ok {
			t.Errorf("%s gave %q", document, got)
		}
	}
}

func TestColumnsAreCountedLikeExcels(t *testing.T) {
	for reference, want := range map[string]int{"A1": 0, "Z9": 25, "AA1": 26, "BA1": 52, "XFD1": 16383, "1": -1} {
		if got := columnOf(reference); got != want {
			t.Errorf("columnOf(%q) = %d, want %d", reference, got, want)
		}
		if want >= 0 && columnName(want) != reference[:len(reference)-1] {
			t.Errorf("columnName(%d) = %q", want, columnName(want))
		}
	}
}

func FuzzScanSheet(f *testing.F) {
	f.Add(everyKindOfCell)
	f.Add(`<sst><si><t xml:space="preserve">a</t></si><si><t/></si></sst>`)
	byLine := func(a, b sparseCell) int { return cmp.Compare(a.line, b.line) }

	f.Fuzz(func(t *testing.T, document string) {
		if _, ok := scanStrings(document); ok && !strings.Contains(document, "sst") {
			t.Error("accepted strings without their element")
		}

		sheet, ok := scanSheet(document, oneString)
		cells := sheet.cells
		if !ok && cells != nil || !slices.IsSortedFunc(cells, byLine) {
			t.Errorf("got %v", cells)
		}

		half, ok := scanSheet(document[:len(document)/2], oneString)
		if ok && len(half.cells) > 0 && !slices.Equal(half.cells, cells) {
			t.Error("accepted a sheet that is cut short")
		}
	})
}
