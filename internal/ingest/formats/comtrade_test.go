package formats

import "testing"

const comtradeHeader = "typeCode,freqCode,period,reporterCode,reporterISO,flowCode,partnerCode,partnerISO," +
	"partner2Code,cmdCode,customsCode,motCode,cifvalue,fobvalue,primaryValue"

func TestComtrade(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "comtrade.csv"),
			want:    "2020 384>276 1234.5, 2020 276>384 7, 2020 276>899 9e-06",
			skipped: skipped{subAnnual: 1, breakdowns: 4},
		},
		"valuations": {
			content: lines(
				comtradeHeader,
				"C,A,2020,384,,M,276,,0,TOTAL,C00,0,2000000,1000000,2000000",
				"C,A,2021,384,,M,276,,0,TOTAL,C00,0,0.0,3000000,3000000",
				"C,A,2022,384,,M,276,,0,TOTAL,C00,0,,,4000000",
				"C,A,2023,384,,M,276,,0,TOTAL,C00,0,5000000,5000000,5000000",
				"C,A,2024,384,,X,276,,0,TOTAL,C00,0,,6000000,6000000",
			),
			want: "2020 384<276 2 CIF, 2021 384<276 3 FOB, 2022 384<276 4 CIF, " +
				"2023 384<276 5 CIF, 2024 384>276 6",
		},
		"letter codes and words": {
			content: lines(
				"freqCode,refYear,reporterISO,flowDesc,partnerISO,customsCode,mosCode,primaryValue",
				"A,2020,CIV,Export,DEU,C00,0,1000000",
				"A,2020,CIV,Export,DEU,C03,0,9",
				"A,2020,CIV,Export,DEU,C00,1,9",
				"M,2020,CIV,Export,DEU,C00,0,9",
			),
			want:    "2020 CIV>DEU 1",
			skipped: skipped{subAnnual: 1, breakdowns: 2},
		},
	})
}
