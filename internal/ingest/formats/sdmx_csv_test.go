package formats

import (
	"testing"

	"tradeurn/internal/settings"
)

func TestSDMXCSV(t *testing.T) {
	expectRead(t, map[string]readable{
		"2.1": {content: sample(t, "sdmx_2.1.csv"), want: twoFlows},
		"3.0": {
			content: sample(t, "sdmx_3.0.csv"),
			options: forAll(settings.File{Unit: millions}),
			want:    twoFlows,
		},
		"labels, gaps and deletions": {
			content: lines(
				"STRUCTURE_ID,ACTION,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,FREQUENCY,TIME_PERIOD,OBS_VALUE",
				"IMTS,R,TCD: Chad,MG_CIF_USD: Imports,PER: Peru,A: Annual,2020,1000000",
				"IMTS,R,TCD,MG_CIF_USD,PER,A,2021,NaN",
				"IMTS,R,TCD,MG_CIF_USD,PER,A,2023,",
				"IMTS,D,TCD,MG_CIF_USD,PER,A,2022,9",
				"IMTS,R,TCD,MG_CIF_USD,PER,M,2020,9",
			),
			want:    "2020 TCD<PER 1 CIF",
			skipped: skipped{subAnnual: 1, blank: 2},
		},
	})
}

func TestSDMXCSVNeedsAPeriodForEachValue(t *testing.T) {
	expectRefused(t, map[string]refused{
		"none": {
			content: sample(t, "sdmx_2.1.csv") + "IMTS,DEU,XG_FOB_USD,FRA,A,,5,6\n",
			want:    []string{"line 5", "not a year"},
		},
	})
}
