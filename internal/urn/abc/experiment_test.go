package abc

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

func TestLargestEconomiesCountExportsAndImports(t *testing.T) {
	flows := network.FromRows([][]float64{ // their trade is 5, 9, 3 and 11
		{0, 0, 0, 2},
		{0, 0, 0, 9},
		{3, 0, 0, 0},
		{0, 0, 0, 0},
	})
	for limit, want := range map[int][]int{2: {1, 3}, 3: {0, 1, 3}, 9: {0, 1, 2, 3}} {
		if got := LargestEconomies(flows, limit); !slices.Equal(got, want) {
			t.Errorf("the %d largest are %v, want %v", limit, got, want)
		}
	}
}

func TestAnExperimentFloorsItsStartAndObservesShares(t *testing.T) {
	start := network.FromRows([][]float64{{0, 1, 0}, {5, 0, 5}, {2, 2, 0}})
	target := network.FromRows([][]float64{{0, 30, 10}, {7, 0, 0}, {0, 0, 0}})
	e := NewExperiment(Setup{Start: start, Floor: 0.5, Target: target, StepsPerEconomy: 10})

	if want := []float64{0, 1, 0.5}; !slices.Equal(e.baseline.start.Row(0), want) || start.At(0, 2) != 0 {
		t.Errorf("the first urn is %v, and the setup's %v", e.baseline.start.Row(0), start.Row(0))
	}
	if e.root != 1 || e.steps != 30 || !slices.Equal(e.silent, []int{2}) {
		t.Errorf("%d steps from %d, with %v silent", e.steps, e.root, e.silent)
	}
	checkSummaries(t, e.observed, map[string]float64{"density": 0.5, "edge_weight_least": 0.25})
}

func TestEachModelAddsAKindOfParameter(t *testing.T) {
	setup := gravitySetup(4)
	setup.ByGroup[Alpha], setup.ByGroup[BetaTerm] = true, true
	setup.GroupOf = []string{"west", "east", "west", "west"}
	e := NewExperiment(setup)

	for m, want := range map[Model]string{
		Single:     "single [alpha xi]",
		PerCountry: "per_country [alpha[east] alpha[west] xi spread]",
		Beta:       "beta [alpha[east] alpha[west] xi spread beta[east] beta[west]]",
		BetaGamma:  "beta_gamma [alpha[east] alpha[west] xi spread beta[east] beta[west] gamma]",
	} {
		var names []string
		for _, p := range e.parameters(m) {
			names = append(names, p.Name)
			if p.Prior != setup.Priors[p.kind] {
				t.Errorf("%s has the prior %+v", p.Name, p.Prior)
			}
		}
		testkit.Contains(t, fmt.Sprint(m, " ", names), want)
	}
}

func TestTheForestsSeeMovementAndGrain(t *testing.T) {
	shared := NewExperiment(gravitySetup(4)).observed.Names
	grouped := NewExperiment(byParity(gravitySetup(4))).observed.Names
	if len(shared) != 59 || len(grouped) != 59+2*3 {
		t.Errorf("%d summaries, and %d with two groups", len(shared), len(grouped))
	}
}
