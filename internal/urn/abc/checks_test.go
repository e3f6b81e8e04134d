package abc

import (
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAValueIsJudgedByItsBoundsButForRounding(t *testing.T) {
	for _, c := range []struct {
		observed, low, high float64
		inside              bool
	}{
		{observed: 1.5, low: 1, high: 2, inside: true},
		{observed: 0.999999, low: 1, high: 2},
		{observed: 2.000001, low: 1, high: 2},
		{observed: 0, low: 0, high: 0, inside: true},
		{observed: 1 - 1e-15, low: 1, high: 1, inside: true},
		{observed: 1 + 1e-15, low: 1, high: 1, inside: true},
		{observed: -1 - 1e-15, low: -1, high: -1, inside: true},
		{observed: -1 + 1e-15, low: -1, high: -1, inside: true},
		{observed: 1e-13, low: 1e-12, high: 1e-11}, // the margin is relative, since shares can be tiny
	} {
		reproduced := Fact{Observed: c.observed, Q05: c.low, Q50: c.low, Q95: c.high}.Reproduced()
		outside := Range{Observed: c.observed, Least: c.low, Most: c.high}.Outside()
		if reproduced != c.inside || outside == c.inside {
			t.Errorf("%+v: reproduced %v, outside %v", c, reproduced, outside)
		}
	}
}

// ladder returns 99 simulations, in which the k-th summary takes the values 1000 k + 99, …, 1000 k + 1.
func ladder(summaries int) []simulation {
	var rows [][]float64
	for rung := 99; rung > 0; rung-- {
		row := make([]float64, summaries)
		for k := range row {
			row[k] = float64(1000*k + rung)
		}
		rows = append(rows, row)
	}
	return withValues(rows...)
}

func TestFactsAreSetBesideTheCentral90Percent(t *testing.T) {
	observed := Describe(twoTriangles())
	facts := checkFacts(Beta, observed, ladder(len(observed.Names)))

	var names []string
	for _, fact := range facts {
		names = append(names, fact.Model.String()+" "+fact.Name)
		k := slices.Index(observed.Names, fact.Name)
		testkit.Near(t, fact.Name, fact.Observed, observed.Values[k], 0)
		testkit.Near(t, fact.Name+" at 5%", fact.Q05, float64(1000*k+5), 1e-12)
		testkit.Near(t, fact.Name+" at 50%", fact.Q50, float64(1000*k+50), 1e-12)
		testkit.Near(t, fact.Name+" at 95%", fact.Q95, float64(1000*k+95), 1e-12)
	}
	if len(names) != 7 || !slices.Contains(names, "beta assortativity") {
		t.Errorf("checked %q", names)
	}
}

func TestRangesRunOverEverySimulation(t *testing.T) {
	got := checkRanges(&Summary{Names: []string{"a", "b"}, Values: []float64{7, 8}}, ladder(2))
	want := []Range{
		{Name: "a", Observed: 7, Least: 1, Most: 99},
		{Name: "b", Observed: 8, Least: 1001, Most: 1099},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}
