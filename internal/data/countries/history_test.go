package countries

import "testing"

func TestHistoryNamesOnlyKnownEconomies(t *testing.T) {
	for _, u := range unions {
		union := ByCode(u.union)
		if union == nil {
			t.Fatalf("%s is unknown", u.union)
		}
		for _, m := range union.Members() {
			if m.Member == nil || m.Member == union {
				t.Errorf("%s has a member that is unknown, or itself", u.union)
			}
		}
	}
	for _, standIn := range standIns {
		if ByCode(standIn.Code) == nil || ByCode(standIn.Territory) == nil {
			t.Errorf("%+v names an unknown economy", standIn)
		}
	}
}

func TestACodeStandsForOneTerritoryInAYear(t *testing.T) {
	for _, scheme := range append(publisherColumns, IMF, GleditschWard, COW) {
		for _, economy := range Economies() {
			taken := map[int]bool{}
			for _, standIn := range scheme.StandIns(economy) {
				for year := 1800; year < 2100; year++ {
					if standIn.Years.Has(year) && taken[year] {
						t.Fatalf("%s %s has two territories in %d", scheme, economy.Code, year)
					}
					taken[year] = taken[year] || standIn.Years.Has(year)
				}
			}
		}
	}
}
