package tabular

import (
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

func TestStataIsASheetWithItsLabels(t *testing.T) {
	const rows = "1:name|value 2:Fiji|1.5 3:Tonga| 4:Niue|"
	small := testkit.ReadFile(t, "stata/testdata/readstat_113.dta")
	expectRows(t, map[string]outcome{
		"plain":   {small, rows},
		"in gzip": {tabulartest.Gzip(t, small), rows},
		"in zip":  {tabulartest.Zip(t, "a.dta", small), "[a.dta] " + rows},
	})
	testkit.Contains(t, told(t, strings.Replace(small, "Fiji", "\xD4\xE8\xE4\xE6", 1)), "unicode translate")

	labelled := testkit.ReadFile(t, "stata/testdata/pandas_118_little.dta")
	var sheet *Sheet
	testkit.OK(t, visitSheets(t, labelled, func(visited *Sheet) error {
		sheet = visited
		return nil
	}))
	if sheet.Title != "Trade in €" || slices.Index(sheet.Descriptions, "Thousands") != 5 {
		t.Errorf("the title is %q, the descriptions %q", sheet.Title, sheet.Descriptions)
	}

	littleMemory := roomyLimits
	littleMemory.WorkbookMB = 0.001
	expectErrors(t, littleMemory, map[string]outcome{"too large": {labelled, "workbook_mb"}})
}
