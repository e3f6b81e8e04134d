package tabular

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

func TestTheHeadIsKeptAndTheRowsCanBeReadAgain(t *testing.T) {
	const rows = headRows + 10
	var text strings.Builder
	for line := 1; line <= rows; line++ {
		fmt.Fprintf(&text, "%d,b,c\n", line)
	}

	var sheet *Sheet
	testkit.OK(t, visitSheets(t, tabulartest.Gzip(t, text.String()), func(s *Sheet) error {
		sheet = s
		return nil
	}))
	for _, after := range []int{0, 45} {
		visited := 0
		testkit.OK(t, sheet.Rows(after, func(Row) error {
			visited++
			return nil
		}))
		if visited != rows-after {
			t.Errorf("visited %d rows after line %d, want %d", visited, after, rows-after)
		}
	}
	if len(sheet.Head) != headRows || sheet.Head[0].At(0) != "1" {
		t.Errorf("the head has %d rows, from %v", len(sheet.Head), sheet.Head[0])
	}
}

func TestAVisitorsErrorGetsItsPlace(t *testing.T) {
	refuseSecondLine := func(sheet *Sheet) error {
		return sheet.Rows(1, func(Row) error { return errors.New("no") })
	}
	book := tabulartest.Workbook(t, tabulartest.Sheet{Name: "Data", Rows: [][]any{{"a"}, {1}}})
	for name, c := range map[string]outcome{
		"text":     {smallCSV, "file, line 2: no"},
		"workbook": {book, `file (sheet "Data"), line 2: no`},
		"parquet":  {parquetOf(t, mixedRecord(t)), "file, line 2: no"},
	} {
		if got := message(t, visitSheets(t, c.content, refuseSecondLine)); got != c.want {
			t.Errorf("%s gave %q, want %q", name, got, c.want)
		}
	}
}
