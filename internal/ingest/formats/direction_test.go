package formats

import (
	"strconv"
	"testing"
)

// imfIndicator is a file of the IMF's with one figure under an indicator.
func imfIndicator(indicator string) string {
	return lines("COUNTRY.ID,INDICATOR,COUNTERPART_COUNTRY.ID,2020", "CIV,"+strconv.Quote(indicator)+",DEU,1")
}

func TestTheIMFsIndicators(t *testing.T) {
	cases := map[string]readable{}
	for want, indicators := range map[string][]string{
		"CIV>DEU 1":     {"XG_FOB_USD", "TXG_FOB_USD", "xg_fob_usd", "Exports of goods, Free on board (FOB)"},
		"CIV<DEU 1 CIF": {"MG_CIF_USD", "TMG_CIF_USD", "mg_cif_usd", "Imports of goods, Cost insurance freight (CIF)"},
		"CIV<DEU 1 FOB": {"MG_FOB_USD", "TMG_FOB_USD", "Imports of goods, Free on board (FOB), US dollar"},
	} {
		for _, indicator := range indicators {
			cases[indicator] = readable{content: imfIndicator(indicator), want: "2020 " + want}
		}
	}
	expectRead(t, cases)
}

func TestOnlyKnownOtherIndicatorsArePassedOver(t *testing.T) {
	cases := map[string]refused{}
	for indicator, want := range map[string]string{
		"TBG_USD":                        "only balances",
		"Balance (exports less imports)": "only balances",
		"Re-Import":                      "only balances",
		"Domestic Export":                "only balances",
		"Price, FOB":                     "not a known direction",
		"Exports, percent of GDP":        "no amounts of trade",
		"":                               "not a known direction",
		"5":                              "not a known direction",
		"Uitvoer":                        "not a known direction",
	} {
		cases[indicator] = refused{content: imfIndicator(indicator), want: []string{want}}
	}
	expectRefused(t, cases)
}
