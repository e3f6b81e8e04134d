package tabular

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tradeurn/internal/testkit"
)

func TestMergedLabelsAreRepeatedAndAmountsAreNot(t *testing.T) {
	for name, c := range map[string]struct{ rows, merges, want string }{
		"an index of two levels": {"y,e,i,v 2020,FJI,TON,5 ,,NZL,6", "A2:A3 B2:B3", "3:2020|FJI|NZL|6"},
		"codes in an index":      {"e,y,i,v FJI,27,TON,5 ,,NZL,6", "A2:A3 B2:B3", "3:FJI|27|NZL|6"},
		"a year further right":   {"i,year,v TON,2020,5 NZL,,6", "B2:B3", "3:NZL|2020|6"},
		"an amount":              {"i,x,note TON,2020,a NZL,,b", "B2:B3", "3:NZL||b"},
		"an amount by its name":  {"e,value,i FJI,5,TON ,,NZL", "A2:A3 B2:B3", "3:FJI||NZL"},
		"a fraction":             {"e,x,i FJI,5.5,TON ,,NZL", "A2:A3 B2:B3", "3:FJI||NZL"},
		"the last column":        {"e,x FJI,5 ,,note", "A2:A3 B2:B3", "3:FJI||note"},
		"a title":                {"Trade , a,b,c", "A1:C2", "1:Trade 3:a|b|c"},
		"to the right":           {"a,b,c TON,5", "B2:C2", "2:TON|5"},
		"after its end":          {"a,b FJI,1 ,2 ,3 TON,4 ,5", "A2:A3 A5:A6", "3:FJI|2 4:|3 5:TON|4 6:TON|5"},
	} {
		var rows [][]any
		for line := range strings.FieldsSeq(c.rows) {
			var row []any
			for cell := range strings.SplitSeq(line, ",") {
				row = append(row, cell)
			}
			rows = append(rows, row)
		}
		content := edited(t, rows, func(book *excelize.File) error {
			for reference := range strings.FieldsSeq(c.merges) {
				from, to, _ := strings.Cut(reference, ":")
				testkit.OK(t, book.MergeCell("Sheet1", from, to))
			}
			return nil
		})

		got, err := dump(t.Context(), content, roomyLimits)
		if err != nil || !strings.Contains(got, c.want) || strings.Contains(got, c.want+"|") {
			t.Errorf("%s gave %q, %v; want %q in it", name, got, err, c.want)
		}
	}
}
