package synthetic

import (
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestEconomiesBorrowLivingStatesAndThenGetNumbers(t *testing.T) {
	economies := drawEconomies(Shape{Economies: 300, FirstYear: 1950, LastYear: 1970}, sampling.NewStream(1))
	if economies[0].code != "USA" || economies[299].code != "N0299" {
		t.Errorf("they run from %s to %s", economies[0].code, economies[299].code)
	}

	seen := map[string]bool{}
	for rank, e := range economies {
		if seen[e.code] || e.weight <= 0 {
			t.Errorf("%+v comes twice, or has no weight", e)
		}
		seen[e.code] = true
		area := countries.ByCode(e.code)
		if rank < 180 && (area == nil || !area.State || area.Last != 0 || e.born < area.First) {
			t.Errorf("the panel would have %+v as %+v", e, area)
		}
	}
}

func TestDistancesAreOnTheGlobe(t *testing.T) {
	const degree = 111.19493 // in km: 2π × 6371 / 360
	west := place{longitude: -175}
	testkit.Near(t, "across the date line", west.kilometresTo(place{longitude: 175}), 10*degree, 1e-6)
	north := place{latitude: 60}
	testkit.Near(t, "over the pole", north.kilometresTo(place{latitude: 70, longitude: 180}), 50*degree, 1e-6)
}
