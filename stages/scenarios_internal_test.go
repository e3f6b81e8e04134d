package stages

import (
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

func TestScenariosTakeAnIncompleteYearOnlyIfTheyMust(t *testing.T) {
	auto := scenarios{Scenarios: settings.Scenarios{YearA: settings.Auto, YearB: settings.Auto}}
	for lastComplete, want := range map[int]int{2000: 2001, 2002: 2002} {
		d := data{Panel: &panel.Panel{Years: []int{2000, 2001, 2002, 2003}}, last: lastComplete}
		yearA, yearB, err := auto.years(d)
		testkit.OK(t, err)
		if yearA != 2000 || yearB != want {
			t.Errorf("with %d the last complete year, got %d and %d", lastComplete, yearA, yearB)
		}
	}
}
