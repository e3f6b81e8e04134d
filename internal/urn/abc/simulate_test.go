package abc

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

func TestARuleGivesEachExporterItsGroupsValues(t *testing.T) {
	const n = 200
	setup := byParity(gravitySetup(n))
	setup.ByGroup[BetaTerm] = true
	e := NewExperiment(setup)
	// α is 0.5 for the even economies and 50 for the odd, ξ is 10⁻³, the spread 2, β is −0.5 and 1, and γ is 10.
	positions := []float64{0, 1, 2.0 / 3, 1, 0.25, 1, 0.2, 0, 0}
	r := e.ruleAt(BetaGamma, e.parameters(BetaGamma), positions, sampling.NewStream(1))

	testkit.Near(t, "ξ", r.threshold, 1e-3, 1e-12)
	alphas, betas := []float64{0.5, 50}, []float64{-0.5, 1}
	var normals []float64
	for i, alpha := range r.alpha {
		normals = append(normals, math.Log(alpha/alphas[i%2])/2)
		testkit.Near(t, "β", r.beta[i], betas[i%2], 1e-12)
		testkit.Near(t, "γ", r.gamma[i], 10, 1e-12)
	}
	testkit.Follows(t, "Z", normals, distuv.UnitNormal.CDF)
}

func TestCentresScaleTheMarkedKindsExceptInTheSingleModel(t *testing.T) {
	setup := gravitySetup(3)
	setup.Centres = []float64{0.5, 1, 4}
	setup.Centred = [Kinds]bool{Alpha: true, GammaTerm: true}
	setup.Priors[Spread].Low = 0
	e := NewExperiment(setup)
	for m, want := range map[Model]string{
		Single:    "[5 5 5] [0 0 0] [0 0 0]",
		BetaGamma: "[2.5 5 20] [1 1 1] [25 50 200]",
	} {
		r := e.ruleAt(m, e.parameters(m), []float64{0.5, 0.5, 0, 1, 1, 0, 0}, sampling.NewStream(1))
		testkit.Contains(t, fmt.Sprint(r.alpha, r.beta, r.gamma), want)
	}
}

func TestSimulatedNetworksAreCensoredAsTheDataIs(t *testing.T) {
	weights := network.FromRows([][]float64{{0, 95, 5}, {1, 0, 3}, {1, 1, 0}})
	walk.Censor(weights, 0.1)
	if want := []float64{0, 1, 0, 0.25, 0, 0.75, 0.5, 0.5, 0}; !slices.Equal(weights.Cells, want) {
		t.Errorf("got %v, want %v", weights.Cells, want)
	}
}

func TestPositionsFromThePriorsAreUniform(t *testing.T) {
	testkit.Follows(t, "positions", drawFromPriors(1000)(sampling.NewStream(1)), distuv.UnitUniform.CDF)
}

func TestASimulationDependsOnItsSeedBatchAndNumberOnly(t *testing.T) {
	setup := gravitySetup(6)
	e := NewExperiment(setup)
	short := mustSimulate(t, e, batch{model: Beta, count: 2, name: "prior"})
	long := mustSimulate(t, e, batch{model: Beta, count: 5, name: "prior"})
	if !reflect.DeepEqual(short, long[:2]) {
		t.Error("a longer batch begins otherwise")
	}

	setup.Seed++
	for difference, other := range map[string]simulation{
		"number": short[1],
		"name":   mustSimulate(t, e, batch{model: Beta, count: 1, name: "fitted"})[0],
		"model":  mustSimulate(t, e, batch{model: Single, count: 1, name: "prior"})[0],
		"seed":   mustSimulate(t, NewExperiment(setup), batch{model: Beta, count: 1, name: "prior"})[0],
	} {
		if other.positions[0] == short[0].positions[0] {
			t.Errorf("another %s gives the same α", difference)
		}
	}
}

func TestAWalkBeginsAtTheLargestExporter(t *testing.T) {
	setup := gravitySetup(3)
	setup.Start = network.FromRows([][]float64{{0, 1, 1}, {5, 0, 5}, {2, 2, 0}})
	setup.GroupOf = []string{"a", "b", "c"}
	e := NewExperiment(setup)
	e.steps = Prior{Low: 1.0 / 3, High: 1.0 / 3}

	// With α = 5, the one step turns that exporter's halves into a third and two thirds.
	sim := mustSimulate(t, e, batch{model: Single, count: 1, draw: always(0.5, 0)})[0]
	checkSummaries(t, sim.summary, map[string]float64{"turnover[a]": 0, "turnover[b]": 1.0 / 6, "turnover[c]": 0})
}
