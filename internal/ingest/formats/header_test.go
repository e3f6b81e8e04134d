package formats

import (
	"testing"

	"tradeurn/internal/ingest/tabular"
)

func TestKeysIgnoreCaseSpacesAndPunctuation(t *testing.T) {
	keys := map[string]string{"Trade Value (US$)": "tradevalueus", "iso3_O": "iso3o", "Année": "année"}
	for name, want := range keys {
		if got := keyOf(name); got != want {
			t.Errorf("keyOf(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestTheFirstKeyWinsWhereverItsColumnStands(t *testing.T) {
	h := headerOf(tabular.Row{Cells: []string{"Name", "Code", ""}})
	if got := h.column("iso", "code", "name"); got != 1 {
		t.Errorf("got column %d, want 1", got)
	}
	if h.has("iso", "") {
		t.Error("found a column that is not there")
	}
}
