package reports

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestOnlyEconomiesOfTheDataLinkToTheExplorer(t *testing.T) {
	f := newFixture()
	f.countries[1].Name = "Danmark"
	r, err := load(f.source(), f.about)
	testkit.OK(t, err)

	for code, want := range map[string]cell{
		"DNK":      {Text: "Danmark", Country: "DNK"},
		"SWE":      {Text: "Sweden"},
		"Atlantis": {Text: "Atlantis"},
	} {
		if got := r.country(code); got != want {
			t.Errorf("%s: got %+v, want %+v", code, got, want)
		}
	}
}
