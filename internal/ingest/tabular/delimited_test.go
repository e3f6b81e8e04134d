package tabular

import (
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

func TestDelimitedText(t *testing.T) {
	expectRows(t, map[string]outcome{
		"commas":                  {smallCSV, smallRows},
		"no last line end":        {strings.TrimSpace(smallCSV), smallRows},
		"mark and crlf":           {"\uFEFFa,b,c\r\n1,2,3\r\n", smallRows},
		"cr alone":                {"a;b;c\r1;2;3\r", smallRows},
		"cr alone, below a title": {"a;b;c\r1,2,3\r4,5,6\r", "1:a;b;c 2:1|2|3 3:4|5|6"},
		"utf-16":                  {tabulartest.UTF16("a\tb\tc\r\n1\t2\t3\r\n"), smallRows},
		"aligned by spaces":       {"a   b   c\n  1 2 3\n", smallRows},
		"space before quote":      {`a, "b,c", d`, "1:a|b,c|d"},
		"empty between tabs":      {"a\t\tc\n", "1:a||c"},
		"blank rows count":        {"a,b,c\n\n, ,\n1,2,3\n", "1:a|b|c 4:1|2|3"},
		"line end in a cell":      {"a,\"b\nb\",c\n1,2,3\n", "1:a|b\nb|c 3:1|2|3"},
		"rows of any width":       {"title\na,b,c\n1,2\n", "1:title 2:a|b|c 3:1|2"},
	})
}

func TestChooseDelimiter(t *testing.T) {
	spaced := strings.Repeat("a b c\n", 5)
	for name, c := range map[string]struct {
		head string
		want rune
	}{
		"nothing splits":             {"a\nb\n", ','},
		"bars":                       {"a|b|c\n", '|'},
		"a hint":                     {"sep=;\na,b,c\n", ';'},
		"a draw with decimal commas": {"1,5;2,5;3\n", ';'},
		"most lines":                 {"a;b;c\n1,2,3\n4,5,6\n", ','},
		"equal widths":               {"a;b;c\na;b;c;d\na;b;c;d;e\n1,2,3\n4,5,6\n", ','},
		"two cells under a title":    {"a, b, c\na;b\n1;2\n", ';'},
		"three cells before two":     {"a;b\na;b\na;b\n1,2,3\n4,5,6\n", ','},
		"spaces, and decimal commas": {"a b c\nd e 1,5\nf g 2,5\n", ' '},
		"spaces in names":            {"a b c,d,e\nf g h,i,j\n", ','},
		"spaces alone":               {"a b c\n", ' '},
		"spaces, and one comma":      {"a b c,d\n", ' '},
		"spaces by far":              {spaced + "x,y,z\n", ' '},
		"spaces, but not by far":     {"a b c\na b c\nx,y,z\n", ','},
		"commas in the first line":   {"x,y,z\n" + spaced, ','},
	} {
		if got := chooseDelimiter([]byte(c.head)); got != c.want {
			t.Errorf("%s gave %q, want %q", name, got, c.want)
		}
	}
}

func TestAStrayQuoteIsPlacedWhereItsRecordStarts(t *testing.T) {
	expectErrors(t, roomyLimits, map[string]outcome{
		"not closed":    {smallCSV + "4,\"5,6\n7,8,9\n", "file, line 3: extraneous or missing"},
		"within a cell": {smallCSV + "4,5\"5,6\n", "file, line 3: bare"},
		"remedy":        {smallCSV + `"`, "double any quote"},
	})
}
