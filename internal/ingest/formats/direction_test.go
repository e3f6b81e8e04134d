package formats

import (
	"testing"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/testkit"
)

func TestTheIMFsIndicators(t *testing.T) {
	for want, indicators := range map[raw.Side][]string{
		raw.Exports:    {"XG_FOB_USD", "TXG_FOB_USD", "xg_fob_usd", "Exports of goods, Free on board (FOB), US dollar"},
		raw.ImportsCIF: {"MG_CIF_USD", "TMG_CIF_USD", "mg_cif_usd", "Imports of goods, Cost insurance freight (CIF)"},
		raw.ImportsFOB: {"MG_FOB_USD", "TMG_FOB_USD", "Imports of goods, Free on board (FOB), US dollar"},
	} {
		for _, indicator := range indicators {
			if got, isFlow := imfSide(indicator); !isFlow || got != want {
				t.Errorf("%q gave %v, %v; want %v", indicator, got, isFlow, want)
			}
		}
	}
	for _, indicator := range []string{"TBG_USD", "Balance (exports less imports)", "GDP", "Price, FOB", ""} {
		if _, isFlow := imfSide(indicator); isFlow {
			t.Errorf("%q is taken for a flow", indicator)
		}
	}
}

func TestAPlainTablesDirectionsAreWords(t *testing.T) {
	for cell, want := range map[string]bool{"X": true, "Gross Imp.": true, "1": false, "2": false, "Re-Export": false} {
		if _, got := plainSide(cell); got != want {
			t.Errorf("%q is a flow: %v, want %v", cell, got, want)
		}
	}
}

func TestOnlyKnownOtherFlowsArePassedOver(t *testing.T) {
	r := newReading(&tabular.Sheet{}, nil, Options{})
	known := []string{"3", "4.0", "RX", "DX", "MIP", "Re-Import", "Domestic Export", "Trade balance", "TBG_USD"}
	for _, word := range known {
		testkit.OK(t, r.skipOtherFlow(word))
	}
	if r.batch.Breakdowns != len(known) {
		t.Errorf("counted %d of %d", r.batch.Breakdowns, len(known))
	}
	for _, word := range []string{"", "5", "Ausfuhr"} {
		if r.skipOtherFlow(word) == nil {
			t.Errorf("%q is passed over", word)
		}
	}
}
