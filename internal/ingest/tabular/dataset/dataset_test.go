package dataset

import "testing"

func TestOnlyAWritersPartTakesItsYearFromItsFolder(t *testing.T) {
	for name, want := range map[string]string{
		"t/2020/part-0.parquet":                             "2020",
		"1965/part-00000-bc71b949-1a6f-c000.snappy.parquet": "1965",
		"2020/data_0.csv":                                   "2020",
		"2020/00000000.parquet":                             "2020",
		"2020/0123456789abcdef0123456789abcdef-0.parquet":   "2020",
		"2024/trade.csv":                                    "",
		"2024/data_2019.csv":                                "",
		"2024/part-2019.csv":                                "",
		"2024/20190101.csv":                                 "",
		"2024/01.csv":                                       "", // a month
		"2020/01/part-0.parquet":                            "",
		"2709/part-0.parquet":                               "", // a product
		"part-0.parquet":                                    "",
	} {
		if got := YearFolder(name); got != want {
			t.Errorf("%s gave %q, want %q", name, got, want)
		}
	}
}
