package formats

import "testing"

func TestWITS(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "wits.csv"),
			want:    twoFlows + ", 2020 DEU>WLD 7",
		},
		"names": {
			content: lines(
				"ReporterName,PartnerName,Year,ProductCode,TradeFlowName,TradeValue in 1000 USD",
				"Chad,Peru,2020,Total,Gross Imports,2500",
				"Chad,Peru,2020,999999,Gross Imports,9",
			),
			want:    "2020 Chad<Peru 2.5 CIF",
			skipped: skipped{breakdowns: 1},
		},
	})
}
