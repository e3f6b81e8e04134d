package formats

import (
	"strings"
	"testing"

	"tradeurn/internal/settings"
)

// apiWithoutDataflow is the API's CSV without its first column.
const apiWithoutDataflow = "COUNTRY,INDICATOR,COUNTERPART_COUNTRY,TIME_PERIOD,OBS_VALUE,SCALE\n" +
	"USA,XG_FOB_USD,CAN,2020,5000000,6\n"

func TestIMTSPortal(t *testing.T) {
	scaled := lines(
		"SERIES_CODE,SCALE,2020",
		"A.XG_FOB_USD.B,Billions,1",
		"A.XG_FOB_USD.C,3,2",
		"A.XG_FOB_USD.D,,3",
	)
	expectRead(t, map[string]readable{
		"wide": {
			content: sample(t, "portal_wide.csv"),
			want:    twoFlows + ", 2020 DEU>TX898 9",
		},
		"names": {
			content: sample(t, "portal_names.csv"),
			want:    "2020 Côte d'Ivoire>Germany 1234.5, 2020 Germany>Côte d'Ivoire 7",
		},
		"codes": {
			content: lines(
				"COUNTRY.ID,INDICATOR.ID,COUNTERPART_COUNTRY.ID,FREQUENCY.ID,TIME_PERIOD,OBS_VALUE",
				"CIV,MG_CIF_USD,DEU,A,2020,1",
				"CIV,MG_CIF_USD,DEU,A,2021,",
				"CIV,MG_CIF_USD,DEU,Q,2020,9",
				"CIV,TBG_USD,DEU,A,2020,9",
			),
			want:    "2020 CIV<DEU 1 CIF",
			skipped: skipped{subAnnual: 1, blank: 1, breakdowns: 1},
		},
		"attributes and months": {
			content: lines(
				"SERIES_CODE,OBS_MEASURE,2020",
				"CIV.XG_FOB_USD.DEU.A,OBS_VALUE,1",
				"CIV.XG_FOB_USD.DEU.A,STATUS,e",
				"CIV.XG_FOB_USD.DEU.M,OBS_VALUE,9",
			),
			want:    "2020 CIV>DEU 1",
			skipped: skipped{subAnnual: 1},
		},
		"scales": {
			content: scaled,
			want:    "2020 A>B 1000, 2020 A>C 0.002, 2020 A>D 3",
		},
		"unit for the file": {
			content: scaled,
			options: forFile(settings.File{Unit: millions}),
			want:    "2020 A>B 1, 2020 A>C 2, 2020 A>D 3",
		},
		"from the API": {
			content: apiWithoutDataflow,
			options: forAll(settings.File{Unit: dollars}),
			want:    "2020 USA>CAN 5",
		},
		"a column of the portal's own": {
			content: "DATASET," + strings.Replace(apiWithoutDataflow, "USA", "IMTS,USA", 1),
			want:    "2020 USA>CAN 5000000",
		},
	})
}

func TestIMTSPortalNeverGuessesTheUnit(t *testing.T) {
	expectRefused(t, map[string]refused{
		"api or portal": {
			content: lines(
				"COUNTRY,INDICATOR,COUNTERPART_COUNTRY,TIME_PERIOD,OBS_VALUE",
				"USA,XG_FOB_USD,CAN,2020,5",
			),
			want: []string{"stages.ingest.unit"},
		},
		"despite a scale": {
			content: apiWithoutDataflow,
			want:    []string{"stages.ingest.unit"},
		},
		"odd scale": {
			content: lines("SERIES_CODE,SCALE,2020", "A.XG_FOB_USD.B,Myriads,1"),
			want:    []string{"line 2", `"Myriads" is not known`},
		},
	})
}

func TestAValueWithoutAPeriodIsNoAttribute(t *testing.T) {
	expectRefused(t, map[string]refused{
		"portal": {
			content: sample(t, "portal_names.csv") + "Germany,Exports,France,Annual,,5,\n",
			want:    []string{"line 5", "not a year"},
		},
	})
}
