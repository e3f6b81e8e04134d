package formats

import "testing"

func TestDOTSPanel(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "dots_panel.csv"),
			want:    "2020 662>134 1234.5, 2020 134>662 7",
			skipped: skipped{subAnnual: 1},
		},
		"every side": {
			content: lines(
				"Country Code,Counterpart Country Code,Time Period,(TMG_CIF_USD),(TXG_FOB_USD),(TMG_FOB_USD),Export",
				"662,134,2020,1000000,2000000,3000000,9",
			),
			want: "2020 662<134 1 CIF, 2020 662>134 2, 2020 662<134 3 FOB",
		},
	})
}
