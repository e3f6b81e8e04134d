package tabular

import (
	"archive/zip"
	"io/fs"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

// workbookWithXML returns a workbook whose only sheet, Sheet1, is the given document.
func workbookWithXML(t *testing.T, document string) string {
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
		"scanned":          {book, `[sheet "B"] 1:a||1.5 3:|b [sheet "A"] 1:c`},
		"left to excelize": {workbookWithXML(t, unusual), `[sheet "Sheet1"] 1:a 2:|1.5`},
	})
}

func TestABrokenSheetIsNotAShorterOne(t *testing.T) {
	const cut = `<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2"><v>2`
	expectErrors(t, roomyLimits, map[string]outcome{
		"cut": {workbookWithXML(t, cut), "damaged or cut short (xl/worksheets/sheet1.xml"},
	})
}
