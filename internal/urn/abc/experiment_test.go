package abc

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

func TestAnExperimentFloorsItsStartAndObservesShares(t *testing.T) {
	start := network.FromRows([][]float64{{0, 1, 0}, {5, 0, 5}, {2, 2, 0}})
	target := network.FromRows([][]float64{{0, 30, 10}, {7, 0, 0}, {0, 1, 0}})
	e := NewExperiment(Setup{Start: start, Floor: 0.5, Target: target})

	if want := []float64{0, 1, 0.5}; !slices.Equal(e.baseline.start.Row(0), want) || start.At(0, 2) != 0 {
		t.Errorf("the first urn is %v, and the setup's %v", e.baseline.start.Row(0), start.Row(0))
	}
	if e.root != 1 {
		t.Errorf("a walk begins at %d", e.root)
	}
	checkSummaries(t, e.observed, map[string]float64{"density": 4.0 / 6, "edge_weight_q10": 0.25})
	checkSummaries(t, e.unmoved, map[string]float64{"density": 5.0 / 6})
}

func TestHalfOfTheWalksRestartIfAnyDo(t *testing.T) {
	setup := gravitySetup(4)
	setup.Steps = Prior{Low: 10, High: 1000, LogUniform: true}
	plain := NewExperiment(setup)
	setup.Restarts = true
	restarting := NewExperiment(setup)
	got := []course{
		plain.courseAt([]float64{0.3, 0.5, 0.875}),
		restarting.courseAt([]float64{0.3, 0, 0.875}),
		restarting.courseAt([]float64{0.3, 1, 0.4}),
	}
	if want := []course{{steps: 400}, {steps: 40, restart: 0.75}, {steps: 4000}}; !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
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

func TestTheForestsSeeTheMovement(t *testing.T) {
	shared := NewExperiment(gravitySetup(4)).observed.Names
	grouped := NewExperiment(byParity(gravitySetup(4))).observed.Names
	if len(shared) != 54 || len(grouped) != 54+2*3 {
		t.Errorf("%d summaries, and %d with two groups", len(shared), len(grouped))
	}
}
