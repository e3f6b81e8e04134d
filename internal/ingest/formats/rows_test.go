package formats

import (
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

func TestWhatIsNotDataIsPassedOver(t *testing.T) {
	expectRead(t, map[string]readable{
		"untidy": {
			content: sample(t, "plain_untidy.csv"),
			want:    "2020 civ>de 1234.5, 2020 DE>CI 7",
			skipped: skipped{blank: 1, breakdowns: 1},
		},
		"short comment": {content: plainCSV + "#2020,USA,CAN\n", want: twoFlows},
		"wide comment":  {content: plainCSV + "# 2020,USA,CAN,1\n", want: twoFlows},
		"sentence":      {content: plainCSV + "Figures are provisional\n", want: twoFlows},
		"note with commas": {
			content: plainCSV + "Notes: invented, rounded, provisional\n",
			want:    twoFlows,
		},
		"numbered rows": {
			content: lines("#,year,exporter,importer,value", "# 1,2020,CIV,DEU,1234.5", "#2,2020,DEU,CIV,7"),
			want:    twoFlows,
		},
		"a label with a hash": {
			content: lines("exporter,importer,year,value", "#1,DEU,2020,7"),
			want:    "2020 #1>DEU 7",
		},
		"a last cell like its header": {
			content: lines("year,value,exporter,to", "2020,7,DE,TO"),
			want:    "2020 DE>TO 7",
		},
		"a workbook's row may end early": {
			content: tabulartest.Workbook(t, sheet("Data", plainHeaderCells, []any{2020, "CIV", "DEU"})),
			want:    "",
			skipped: skipped{blank: 1},
		},
		"a long name": {
			content: lines("exporter,importer,2019,2020", "Papua New Guinea,DEU,7,"),
			want:    "2019 Papua New Guinea>DEU 7",
		},
		"a full row like a note": {
			content: lines("exporter,importer,2020", "Unit: 1,DEU,7"),
			want:    "2020 Unit: 1>DEU 7",
		},
		"a wide row like a note": {
			content: lines("exporter,importer,year,value,remark", "Unit: 1,DEU,2020,7,"),
			want:    "2020 Unit: 1>DEU 7",
		},
	})
}

func TestDamagedRowsAreRefused(t *testing.T) {
	expectRefused(t, map[string]refused{
		"short row": {
			content: plainCSV + "2020,USA",
			want:    []string{"line 4", "cut short"},
		},
		"one cell short": {
			content: plainCSV + "2020,USA,CAN\n",
			want:    []string{"line 4", "after 3 of 4 cells"},
		},
		"unquoted comma": {
			content: plainHeader + "2020,USA,CAN,1,234\n",
			want:    []string{"line 2", "5 cells"},
		},
		"other delimiter": {
			content: plainCSV + "New Zealand;South Africa;2020;1\n",
			want:    []string{"line 4", "after 1 of 4 cells"},
		},
		"spaces as delimiter": {
			content: plainCSV + "2020 USA CAN 1\n",
			want:    []string{"line 4", "after 1 of 4 cells"},
		},
		"only a name": {
			content: plainCSV + "New Zealand\n",
			want:    []string{"line 4", "after 1 of 4 cells"},
		},
		"cut before its year": {
			content: lines("value,exporter,importer,year", "1,USA,CAN"),
			want:    []string{"line 2", "cut short"},
		},
	})
}
