package formats

import "testing"

func TestComtradeLegacy(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "comtrade_legacy.csv"),
			options: products("09"),
			want:    "2020 384>276 1234 #0901, 2020 384>276 0.5 #0902, 2020 276>384 7 #09",
			skipped: skipped{breakdowns: 1},
		},
		"imports, months and breakdowns": {
			content: lines(
				"Year,Period,Trade Flow Code,Reporter Code,Partner Code,2nd Partner Code,Trade Value (US$)",
				"2020,2020,1.0,384,276,0,2000000",
				"2020,202001,1,384,276,0,9",
				"2020,2020,1,384,276,251,9",
				"2020,2020,3,384,276,0,9",
			),
			want:    "2020 384<276 2 CIF",
			skipped: skipped{subAnnual: 1, breakdowns: 2},
		},
		"valued FOB, and by sea": {
			content: lines(
				"Year,Trade Flow,Reporter Code,Partner Code,Mode of Transport Code,"+
					"Trade Value (US$),FOB Trade Value (US$)",
				"2020,Import,384,276,0,2000000,2000000",
				"2020,Import,384,276,2100,9,9",
			),
			want:    "2020 384<276 2 FOB",
			skipped: skipped{breakdowns: 1},
		},
	})
}
