package formats

import "testing"

func TestDOTSTimeSeries(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "dots_series.csv"),
			want:    "2020 662>134 1234.5, 2020 134>662 7, 2020 134>001 7",
			skipped: skipped{subAnnual: 1, breakdowns: 1},
		},
		"names only": {
			content: lines(
				"Country Name,Indicator Name,Counterpart Country Name,2019,2020",
				`Chad,"Goods, Value of Imports, Free on board (FOB), US Dollars",Peru,1000000,2000000`,
			),
			want: "2019 Chad<Peru 1 FOB, 2020 Chad<Peru 2 FOB",
		},
	})
}

func TestDOTSTimeSeriesCutShort(t *testing.T) {
	expectRefused(t, map[string]refused{
		"before the last period": {
			content: sample(t, "dots_series.csv") + "\ny,134,,TXG_FOB_USD,z,111,Value,12",
			want:    []string{"line 8", "cut short"},
		},
	})
}
