package reports

import (
	"testing"

	"tradeurn/internal/sys/phrase"
)

func TestCellsSortByTheirExactValues(t *testing.T) {
	undefined := cell{Text: "–", Numeric: true}
	for _, test := range []struct{ got, want cell }{
		{text("12"), cell{Text: "12"}},
		{new(report).amount(1234.5), cell{Text: "$1.23 billion", Numeric: true, Value: "1234.5"}},
		{percent(0.12345), cell{Text: "12.3%", Numeric: true, Value: "0.12345"}},
		{whole(2004), cell{Text: "2,004", Numeric: true, Value: "2004"}},
		{yearCell(2004), cell{Text: "2004", Numeric: true, Value: "2004"}},
		{interval(1.5, 20, phrase.Number), cell{Text: "1.50 to 20.0", Numeric: true, Value: "1.5"}},
		{yearCell(0), undefined},
		{number(nan), undefined},
		{interval(nan, 20, phrase.Number), undefined},
		{interval(1.5, nan, phrase.Number), undefined},
	} {
		if test.got != test.want {
			t.Errorf("got %+v, want %+v", test.got, test.want)
		}
	}
}

func TestOnlyLongTablesScroll(t *testing.T) {
	for rows, want := range map[int]bool{16: false, 17: true} {
		l := listing{Rows: make([][]cell, rows)}
		if l.Long() != want {
			t.Errorf("a table of %d rows: Long() = %v", rows, l.Long())
		}
	}
}
