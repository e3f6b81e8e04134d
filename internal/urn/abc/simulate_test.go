package abc

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestARuleGivesEachExporterItsGroupsValues(t *testing.T) {
	const n = 200
	setup := byParity(gravitySetup(n))
	setup.ByGroup[BetaTerm] = true
	e := NewExperiment(setup)
	// α is 0.5 for the even economies and 50 for the odd, ξ is 10⁻³, the spread 2, β is −0.5 and 1, and γ is 10.
	positions := []float64{0, 1, 2.0 / 3, 1, 0.25, 1, 0.2}
	r := e.ruleAt(e.parameters(BetaGamma), positions, sampling.NewStream(1))

	testkit.Near(t, "ξ", r.threshold, 1e-3, 1e-12)
	alphas, betas := []float64{0.5, 50}, []float64{-0.5, 1}
	var normals []float64
	for i, alpha := range r.reinforcement.Alpha {
		normals = append(normals, math.Log(alpha/alphas[i%2])/2)
		testkit.Near(t, "β", r.reinforcement.Beta[i][n-1], betas[i%2], 1e-12)
		testkit.Near(t, "γ", r.reinforcement.Gamma[i][n-1], 10, 1e-12)
	}
	testkit.Follows(t, "Z", normals, distuv.UnitNormal.CDF)
}

func TestTheSingleModelHasOneReinforcement(t *testing.T) {
	e := NewExperiment(gravitySetup(4))
	s := e.ruleAt(e.parameters(Single), []float64{0.5, 0.5}, sampling.NewStream(1)).reinforcement
	for i, alpha := range s.Alpha {
		if alpha != 5 || s.Beta[i][0] != 0 || s.Gamma[i][0] != 0 {
			t.Errorf("exporter %d has α = %v, β = %v and γ = %v", i, alpha, s.Beta[i][0], s.Gamma[i][0])
		}
	}
}

func TestSimulatedNetworksAreCensoredAsTheDataIs(t *testing.T) {
	weights := network.FromRows([][]float64{{0, 95, 5}, {1, 0, 3}, {1, 1, 0}})
	e := &Experiment{silent: []int{2}}
	e.censor(weights, 0.1)
	if want := []float64{0, 1, 0, 0.25, 0, 0.75, 0, 0, 0}; !slices.Equal(weights.Cells, want) {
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
	e.steps = 1

	// With α = 5, the one step turns that exporter's halves into a third and two thirds.
	sim := mustSimulate(t, e, batch{model: Single, count: 1, draw: always(0.5, 0)})[0]
	checkSummaries(t, sim.summary, map[string]float64{
		"moved[a]": math.Log(leastDistance),
		"moved[b]": math.Log(1.0 / 6),
		"moved[c]": math.Log(leastDistance),
	})
}
