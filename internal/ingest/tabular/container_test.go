package tabular

import (
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

func TestContainers(t *testing.T) {
	gzipped := tabulartest.Gzip(t, smallCSV)
	book := tabulartest.Workbook(t, tabulartest.Sheet{Name: "Data", Rows: [][]any{{"a"}}})
	expectRows(t, map[string]outcome{
		"gzip":             {gzipped, smallRows},
		"gzip in two runs": {gzipped + tabulartest.Gzip(t, "4,5,6\n"), smallRows + " 3:4|5|6"},
		"empty zip":        {tabulartest.Zip(t), ""},
		"members in their order": {
			tabulartest.Zip(t, "d/", "", "d/z.csv", "z", "d/notes.md", "%PDF", "a.csv", "a"),
			"[d/z.csv] 1:z [a.csv] 1:a",
		},
		"three deep": {
			tabulartest.Zip(t, "outer.zip", tabulartest.Zip(t, "a.csv.gz", gzipped)),
			"[outer.zip/a.csv.gz] " + smallRows,
		},
		"a list of content types, as WITS adds": {
			tabulartest.Zip(t, "a.csv", "a", "[Content_Types].xml", "<Types/>"), "[a.csv] 1:a",
		},
		"workbook in a zip":    {tabulartest.Zip(t, "b.xlsx", book), `[b.xlsx, sheet "Data"] 1:a`},
		"name in Windows-1252": {tabulartest.Zip(t, "C\xF4te.csv", "a"), "[Côte.csv] 1:a"},
	})
}

// flipByte damages the byte at an offset.
func flipByte(content string, offset int) string {
	return content[:offset] + string([]byte{^content[offset]}) + content[offset+1:]
}

func TestContainersThatAreRefused(t *testing.T) {
	const archiveDamaged = "the archive is damaged or cut short"
	gzipped := tabulartest.Gzip(t, smallCSV)
	zipped := tabulartest.Zip(t, "a.csv", smallCSV)
	zipChecksum := strings.Index(zipped, "PK\x01\x02") + 16 // in the index

	fourDeep := smallCSV
	for range 2 {
		fourDeep = tabulartest.Zip(t, "a.gz", tabulartest.Gzip(t, fourDeep))
	}

	expectErrors(t, roomyLimits, map[string]outcome{
		"gzip cut in its header": {gzipped[:5], archiveDamaged},
		"gzip cut in its data":   {gzipped[:len(gzipped)-10], archiveDamaged},
		"gzip with bad data":     {gzipped[:10] + "\xFF\xFF\xFF\xFF", archiveDamaged},
		"gzip checksum":          {flipByte(gzipped, len(gzipped)-8), archiveDamaged},
		"zip cut":                {zipped[:len(zipped)/2], "the file is damaged or cut short"},
		"zip checksum":           {flipByte(zipped, zipChecksum), "file (a.csv): " + archiveDamaged},
		"four deep":              {fourDeep, "nested too deeply"},
		"xlsb":                   {tabulartest.Zip(t, "[Content_Types].xml", "", "xl/workbook.bin", ""), "(.xlsb)"},
		"ods":                    {tabulartest.Zip(t, "mimetype", "", "content.xml", ""), "(.ods)"},
	})
}
