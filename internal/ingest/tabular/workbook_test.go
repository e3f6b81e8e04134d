package tabular

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

// workbookWithXML returns a workbook whose only sheet, Sheet1, is the given document.
func workbookWithXML(t testing.TB, document string) string {
	t.Helper()
	empty := tabulartest.Workbook(t)
	archive, err := zip.NewReader(strings.NewReader(empty), int64(len(empty)))
	testkit.OK(t, err)

	var members []string
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		testkit.OK(t, err)
		if file.Name == "xl/worksheets/sheet1.xml" {
			content = []byte(document)
		}
		members = append(members, file.Name, string(content))
	}
	// Parts that are not XML must not count as damage.
	members = append(members, "xl/media/image1.png", "\x89PNG", "xl/empty.xml", "")
	return tabulartest.Zip(t, members...)
}

func TestWorkbooks(t *testing.T) {
	book := tabulartest.Workbook(t,
		tabulartest.Sheet{Name: "B", Rows: [][]any{{"a", nil, 1.5}, {}, {nil, "b"}}},
		tabulartest.Sheet{Name: "Empty"},
		tabulartest.Sheet{Name: "A", Rows: [][]any{{"c"}}},
	)
	// As the IMF's query tool writes it: with prefixes, and without positions.
	const unusual = `<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData>
		<x:row><x:c t="str"><x:v>a</x:v></x:c></x:row>
		<x:row><x:c/><x:c><x:v>1.5</x:v></x:c></x:row>
	</x:sheetData></x:worksheet>`

	expectRows(t, map[string]outcome{
		"scanned": {book, `[sheet "B"] 1:a||1.5 3:|b [sheet "A"] 1:c`},
		"parsed":  {workbookWithXML(t, unusual), `[sheet "Sheet1"] 1:a 2:|1.5`},
	})
}

func TestABrokenSheetIsNotAShorterOne(t *testing.T) {
	const cut = `<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2"><v>2`
	expectErrors(t, roomyLimits, map[string]outcome{
		"cut": {workbookWithXML(t, cut), "damaged or cut short (xl/worksheets/sheet1.xml"},
	})
}

// edited returns a workbook whose Sheet1 has the rows, after a change.
func edited(t *testing.T, rows [][]any, change func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	for i, row := range rows {
		testkit.OK(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	testkit.OK(t, change(book))
	content, err := book.WriteToBuffer()
	testkit.OK(t, err)
	return content.String()
}

func worksheetOf(cells string) string {
	return `<worksheet><sheetData><row r="1">` + cells + `</row></sheetData></worksheet>`
}

func TestKindsOfCell(t *testing.T) {
	cases := map[string]outcome{
		"error":          {`<c r="A1" t="e"><v>#DIV/0!</v></c>`, "#DIV/0!"},
		"failed formula": {`<c r="A1" t="e"><f>1/0</f><v>#DIV/0!</v></c>`, "#DIV/0!"},
		"formula":        {`<c r="A1"><f>1-1</f><v>0</v></c>`, "0"},
		"empty result":   {`<c r="A1" t="str"><f>""</f><v></v></c><c r="B1"><v>1</v></c>`, "|1"},
		"truth values":   {`<c r="A1" t="b"><v>1</v></c><c r="B1" t="b"><v>0</v></c>`, "TRUE|FALSE"},
		"ISO date":       {`<c r="A1" t="d"><v>2020-01-01T00:00:00</v></c>`, "2020-01-01"},
		"escapes":        {`<c r="A1" t="str"><v>a_x0020_b_x005F_x0020_</v></c>`, "a b_x0020_"},
		"line break":     {"<c r=\"A1\"\nt=\"b\"><v>1</v></c>", "TRUE"},
	}
	for name, c := range cases {
		cases[name] = outcome{workbookWithXML(t, worksheetOf(c.content)), `[sheet "Sheet1"] 1:` + c.want}
	}
	expectRows(t, cases)
}

func TestADateIsNeverABareNumber(t *testing.T) {
	styled := func(days float64, style excelize.Style, from1904 bool) string {
		return edited(t, [][]any{{days}}, func(book *excelize.File) error {
			id, err := book.NewStyle(&style)
			testkit.OK(t, err)
			testkit.OK(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
			return book.SetCellStyle("Sheet1", "A1", "A1", id)
		})
	}
	custom := func(code string) string { return styled(43831, excelize.Style{CustomNumFmt: &code}, false) }
	const cell = `[sheet "Sheet1"] 1:`

	expectRows(t, map[string]outcome{
		"built in":         {styled(43831, excelize.Style{NumFmt: 14}, false), cell + "2020-01-01"},
		"with a time":      {styled(43831.75, excelize.Style{NumFmt: 22}, false), cell + "2020-01-01T18:00:00"},
		"like a year":      {styled(2020, excelize.Style{NumFmt: 14}, false), cell + "1905-07-12"},
		"the first day":    {styled(1, excelize.Style{NumFmt: 14}, false), cell + "1900-01-01"},
		"from 1904":        {styled(42369, excelize.Style{NumFmt: 14}, true), cell + "2020-01-01"},
		"as pandas has it": {custom("YYYY-MM-DD HH:MM:SS"), cell + "2020-01-01"},
		"only the year":    {custom("[$-409]yyyy;@"), cell + "2020"},
		"a quoted unit":    {custom(`"USD "General" m"`), cell + "43831"},
		"a bare unit":      {custom(`0.0 m`), cell + "43831"},
		"a colour":         {custom(`[Red]General`), cell + "43831"},
	})
}

func TestAFormulaWithoutAResultIsRefused(t *testing.T) {
	stale := func(result int) string {
		document := worksheetOf(fmt.Sprintf(`<c r="B1"><f>2+3</f><v>%d</v></c>`, result))
		return tabulartest.Zip(t,
			"[Content_Types].xml", "",
			"xl/workbook.xml", `<w><sheets><sheet name="A" id="1"/></sheets><calcPr fullCalcOnLoad="1"/></w>`,
			"xl/_rels/workbook.xml.rels", `<r><Relationship Id="1" Type="/worksheet" Target="/xl/A.xml"/></r>`,
			`xl\a.xml`, document,
		)
	}
	const want = "line 1: the formula in cell B1 was never computed"
	expectErrors(t, roomyLimits, map[string]outcome{
		"no value":             {workbookWithXML(t, worksheetOf(`<c r="B1"><f>2+3</f></c>`)), want},
		"openpyxl's empty one": {workbookWithXML(t, worksheetOf(`<c r="B1"><f>2+3</f><v/></c>`)), want},
		"XlsxWriter's zero":    {stale(0), want},
	})
	expectRows(t, map[string]outcome{"a result that was given": {stale(5), `[sheet "A"] 1:|5`}})

	// A sheet that nobody reads does no harm.
	testkit.OK(t, visitSheets(t, stale(0), func(*Sheet) error { return nil }))
}

// told returns the names of the sheets that are visited, and what the walker says.
func told(t *testing.T, content string) string {
	t.Helper()
	var said []string
	walker := Walker{
		Limits: roomyLimits,
		Skip:   func(string) bool { return false },
		Note:   func(sentence string) { said = append(said, "note: "+sentence) },
		Warn:   func(sentence string) { said = append(said, "warning: "+sentence) },
	}
	walker.Visit = func(sheet *Sheet) error {
		said = append(said, "<"+sheet.Name+">")
		return nil
	}
	testkit.OK(t, walker.Walk(t.Context(), strings.NewReader(content), int64(len(content))))
	return strings.Join(said, " ")
}

func TestHiddenSheetsCountOnlyIfNoVisibleOneHasATable(t *testing.T) {
	withDraft := func(rows [][]any) string {
		return edited(t, rows, func(book *excelize.File) error {
			_, err := book.NewSheet("Draft")
			testkit.OK(t, err)
			testkit.OK(t, book.SetCellValue("Draft", "A1", 1))
			testkit.OK(t, book.SetRowVisible("Sheet1", 2, false))
			return book.SetSheetVisible("Draft", false)
		})
	}
	table := withDraft([][]any{{"a", "b"}, {"c", 1}})
	expectRows(t, map[string]outcome{"a hidden row is data": {table, `[sheet "Sheet1"] 1:a|b 2:c|1`}})
	testkit.Contains(t, told(t, table), `note: hidden sheets are passed over ("Draft")`)

	cover := withDraft([][]any{{"Trade of Fiji"}, {2020}})
	testkit.Contains(t, told(t, cover), "warning: no visible sheet holds a table", "<Sheet1> <Draft>")
}

func TestAPointInTextMayPartThousands(t *testing.T) {
	for _, c := range []struct {
		cells []any
		warns bool
	}{
		{[]any{"100.000", "5,5"}, true},
		{[]any{"1.234", 5.5}, true},
		{[]any{"1.234", "5.5"}, false},
		{[]any{1.234, "2020"}, false},
	} {
		book := tabulartest.Workbook(t, tabulartest.Sheet{Name: "A", Rows: [][]any{c.cells}})
		if got := told(t, book); strings.Contains(got, "stored as text") != c.warns {
			t.Errorf("%v gave %q", c.cells, got)
		}
	}
}

const workbook2003 = `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="A"><Table>
<Row><Cell ss:MergeAcross="1"><Data ss:Type="String">a <B>b</B></Data></Cell><Cell><Data>c</Data></Cell></Row>
<Row ss:Index="3"><Cell ss:MergeDown="1"><Data>d</Data></Cell><Cell ss:Index="3"><Data>1.5</Data></Cell></Row>
<Row><Cell ss:Index="2"><Data ss:Type="DateTime">2020-01-01T00:00:00.000</Data></Cell></Row>
</Table></Worksheet>
<Worksheet ss:Name="B"><Table><Row><Cell><Data>e</Data></Cell></Row></Table>
<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`

func TestWorkbooksOf2003(t *testing.T) {
	expectRows(t, map[string]outcome{"whole": {workbook2003, `[sheet "A"] 1:a b||c 3:d||1.5 4:d|2020-01-01`}})
	replaced := func(old, by string) string { return strings.Replace(workbook2003, old, by, 1) }
	expectErrors(t, roomyLimits, map[string]outcome{
		"cut":           {workbook2003[:len(workbook2003)-5], "cut short"},
		"rows reversed": {replaced(`Row ss:Index="3"`, `Row ss:Index="1"`), "out of order"},
		"far cell":      {replaced(`Cell ss:Index="3"`, `Cell ss:Index="2000000000"`), "out of order"},
		"formula":       {replaced(`><Data>1.5</Data>`, ` ss:Formula="=1+1">`), "cell C3 was never computed"},
	})
}

// expectOrderedRows fails if a file that is read gives rows out of order, or wider than a sheet.
func expectOrderedRows(t *testing.T, content string) {
	walker := Walker{Limits: roomyLimits, Skip: func(string) bool { return false }}
	walker.Visit = func(sheet *Sheet) error {
		if sheet.XML != nil {
			return nil
		}
		line := 0
		return sheet.Rows(0, func(row Row) error {
			if row.Line <= line || len(row.Cells) > max(mostColumns, len(content)) {
				t.Fatalf("line %d with %d cells follows line %d", row.Line, len(row.Cells), line)
			}
			line = row.Line
			return nil
		})
	}
	_ = walker.Walk(t.Context(), strings.NewReader(content), int64(len(content))) // most are refused
}

func FuzzWorkbook2003(f *testing.F) {
	f.Add(workbook2003)
	f.Fuzz(expectOrderedRows)
}

// FuzzParseSheet holds the scan to the full parser.
func FuzzParseSheet(f *testing.F) {
	f.Add("<worksheet>" + everyKindOfCell)
	f.Add(worksheetOf(`<c r="A1" s="1"><f>1</f><v>43831</v></c><c t="b"><v>1</v></c>`))
	decoder := &cellDecoder{shared: []string{"shared"}, dateStyles: map[string]string{"1": isoMoment}}

	f.Fuzz(func(t *testing.T, document string) {
		parsed, err := parseSheet(newXMLParser(strings.NewReader(document)), decoder, true)
		if err != nil {
			return
		}
		_, err = parsed.open("")
		testkit.OK(t, err)

		scanned, ok := scanSheet(document, decoder)
		isPlain := strings.HasPrefix(document, "<worksheet><sheetData>") && strings.Count(document, "sheetData") == 2
		if ok && isPlain && len(scanned.cells) != len(parsed.cells) {
			t.Errorf("the scan gave %v, the parser %v", scanned.cells, parsed.cells)
		}
	})
}
