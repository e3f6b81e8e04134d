package tabular

import (
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

const (
	smallTable  = "<table><tr><th>a<th>b<tr><td>c<td>1</table>"
	spannedPage = `<!DOCTYPE html><html><head><title>Export</title><style>td {}</style></head><body>
		<h2>Trade of <b>Fiji</b></h2>
		<table><tr><td colspan="6">Unit: thousands</td></tr></table>
		<table><tr><th rowspan=2>Partner</th><th colspan=2>Indicators</th><th rowspan=2>Note</th></tr>
		<tr><th>Value<br>in 2020</th><th>Share</th></tr>
		<tr><td>
			C&ocirc;te d'Ivoire</td><td rowspan=2>5<sup>1</sup></td><td></td><td>a</td></tr>
		<tr><td>Tonga</td><td>7</td></tr></table></body></html>`
)

func TestHTMLTables(t *testing.T) {
	expectRows(t, map[string]outcome{
		"titles and spans": {
			spannedPage,
			"1:Trade of Fiji 2:Unit: thousands 3:Partner|Indicators||Note 4:Partner|Value in 2020|Share|Note " +
				"5:Côte d'Ivoire|5||a 6:Tonga||7",
		},
		"without a page or end tags": {smallTable, "1:a|b 2:c|1"},
		"in UTF-16 and gzip":         {tabulartest.Gzip(t, tabulartest.UTF16(smallTable)), "1:a|b 2:c|1"},
		"within a table":             {"<table><tr><td>x<td>" + smallTable + "</td></tr></table>", "1:x| 2:a|b 3:c|1"},
		"after an empty script":      {`<html><script src="a"/>` + smallTable, "1:a|b 2:c|1"},
		"in a declared code page": {
			`<meta charset="windows-1251">` + strings.Replace(smallTable, ">c", ">\xD7\xE0\xE4", 1), "1:a|b 2:Чад|1",
		},
		"an index, as pandas writes it": {
			"<table><thead><tr><th><th>b<tr><th>a<th></thead><tr><th>c<td>1<tr><th>d<td></table>",
			"1:|b 2:a|b 3:c|1 4:d|",
		},
		"a span ends with the header": {
			"<table><thead><tr><th rowspan=9>a<th>b</thead><tr><td>c<td>1</table>", "1:a|b 2:c|1",
		},
	})
}

func TestHTMLThatIsRefused(t *testing.T) {
	const details = "<table><tr><td>Module<td>Core<tr><td>Status<td>%s</table>"
	expectErrors(t, roomyLimits, map[string]outcome{
		"a layout":      {"<html>" + details, "web page"},
		"an error page": {"<html><title>404 Not Found</title>" + strings.Replace(details, "%s", "404", 1), "web page"},
		"cut":           {strings.TrimSuffix(spannedPage, "</table></body></html>"), "cut short"},
		"cut in row 2":  {strings.TrimSuffix(smallTable, "</table>"), "cut short"},
		"too wide":      {"<table><tr>" + strings.Repeat("<td colspan=1000>", 17), "more columns"},
		"endless cell":  {"<table><tr><td>" + strings.Repeat("<b>a</b>", 30_000), "line_kb"},
	})
}

func FuzzHTML(f *testing.F) {
	f.Add(spannedPage)
	f.Add(smallTable)
	f.Fuzz(expectOrderedRows)
}
