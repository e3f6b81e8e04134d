package tabular

import (
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

func TestPartitionFoldersBecomeColumns(t *testing.T) {
	cases := map[string]outcome{}
	for member, c := range map[string]outcome{
		"t/year=2020/from=C%C3%B4te%2FA+B/p":   {"a,b\n1,2\n", "1:year|from|a|b 2:2020|Côte/A+B|1|2"},
		"y=__HIVE_DEFAULT_PARTITION__/p":       {"a,b\n1,2\n", "1:y|a|b 2:|1|2"},
		"y=2020-01-01 00%3A00%3A00/share=5%/p": {"a,b\n1,2\n", "1:y|share|a|b 2:2020-01-01|5%|1|2"},
		"year=2020/own column":                 {"Year,b\n2019,2\n", "1:Year|b 2:2019|2"},
		"y=1/y=1/twice":                        {"a,b\n1,2\n", "1:y|a|b 2:1|1|2"},
		"y=1/notes":                            {"Title\na,b,c\n1,,\n,,\nNote\n", "1:Title 2:y|a|b|c 3:1|1|| 5:Note"},
		"y=1/one column":                       {"value\n5\n", "1:y|value 2:1|5"},
		"y=1/parquet":                          {written(t, "range_sliced.parquet"), "1:y|value 2:1|6 3:1|7"},
		"t/y=1.csv":                            {"a,b\n1,2\n", "1:a|b 2:1|2"},
	} {
		cases[member] = outcome{tabulartest.Zip(t, member, c.content), "[" + member + "] " + c.want}
	}
	expectRows(t, cases)
}

func TestTheHeadAndTheDescriptionsHaveThePartitions(t *testing.T) {
	var got *Sheet
	keep := func(sheet *Sheet) error {
		got = sheet
		return nil
	}
	head := []Row{{Line: 1, Cells: []string{"v"}}, {Line: 2, Cells: []string{"5"}}}
	walker := Walker{Partitions: []string{"year=2020"}, Visit: keep}
	testkit.OK(t, walker.visit(&Sheet{Head: head, Descriptions: []string{"Exports"}}))

	cells := slices.Concat(got.Head[0].Cells, got.Head[1].Cells, got.Descriptions)
	if text := strings.Join(cells, "|"); text != "year|v|2020|5||Exports" {
		t.Errorf("got %s", text)
	}
}

func TestASheetWithTitlesKeepsItsColumnsWithAWarning(t *testing.T) {
	content := tabulartest.Workbook(t, tabulartest.Sheet{Name: "a", Rows: [][]any{{"Title"}, {"to", 2020, 2021}}})
	_, warnings := toldOf(t, content, "year=2020")
	testkit.Contains(t, warnings, "year=2020 is not read as a column")
}

func TestFoldersThatAreNoPlainPartitionsAreRefused(t *testing.T) {
	expectErrors(t, roomyLimits, map[string]outcome{
		"two years": {tabulartest.Zip(t, "year=2020/year=2021/p", smallCSV), `year as both "2020" and "2021"`},
		"delta":     {tabulartest.Zip(t, "t/p", smallCSV, "t/_delta_log/0.json", smallCSV), "Delta Lake"},
		"iceberg":   {tabulartest.Zip(t, "data/p", smallCSV, "metadata/v1.metadata.json", smallCSV), "Iceberg"},
	})
}
