package synthetic

import (
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/stat/sampling"
)

func TestEconomiesBorrowLivingStatesAndThenGetNumbers(t *testing.T) {
	shape := Shape{Economies: 300, FirstYear: 1950, LastYear: 1970}
	economies := drawEconomies(shape, sampling.NewStream(1))
	if economies[0].code != "USA" || economies[299].code != "N0299" {
		t.Errorf("they run from %s to %s", economies[0].code, economies[299].code)
	}

	seen := map[string]bool{}
	for rank, e := range economies {
		if seen[e.code] {
			t.Errorf("%s comes twice", e.code)
		}
		seen[e.code] = true
		if rank > 0 && e.logSize >= economies[rank-1].logSize {
			t.Errorf("%s is no smaller than the one before it", e.code)
		}

		area := countries.ByCode(e.code)
		if rank < Demo.Economies && (area == nil || !area.State || area.Last != 0 || e.born < area.First) {
			t.Errorf("the demo would have %+v as %+v", e, area)
		}
		joinsLate := e.born != 0 && (area == nil || area.First == 0)
		if joinsLate && (rank <= 100 || e.born < 1950 || e.born > 1960) {
			t.Errorf("the economy of rank %d joins in %d", rank, e.born)
		}
	}
}
