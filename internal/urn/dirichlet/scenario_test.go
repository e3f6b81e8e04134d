package dirichlet

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/testkit"
)

// scenarioOf has one exporter, node 0, with these flows to the other nodes.
func scenarioOf(seed uint64, flows ...float64) Scenario {
	matrix := network.NewMatrix(1 + len(flows))
	copy(matrix.Row(0)[1:], flows)
	return Scenario{Start: NewStart(matrix, true), Stream: sampling.NewStream(seed)}
}

func TestDistances(t *testing.T) {
	a := []float64{0.2, 0.5, 0.3}
	b := []float64{0.3, 0.6, 0.1}
	testkit.Near(t, "KS", simplex.KolmogorovSmirnov(a, b, ranking.Descending(a)), 0.1, 1e-12)
	testkit.Near(t, "TV", simplex.TotalVariation(a, b), 0.2, 1e-12)
}

// In the order of a, the cumulative shares are 0.5, 0.8, 1 against 0.6, 0.7, 1. In that of b the gap would be 0.2.
func TestScenariosAreComparedInTheOrderOfTheFirst(t *testing.T) {
	const s, samples = 1, 2000
	a := scenarioOf(1, 20, 50, 30)
	b := scenarioOf(2, 60, 120, 20)
	got, err := CompareScenarios(t.Context(), a, b, 0, s, samples)
	testkit.OK(t, err)

	testkit.Near(t, "exact KS", got.KS.Exact, 0.1, 1e-12)
	testkit.Near(t, "exact TV", got.TV.Exact, 0.2, 1e-12)
	testkit.Near(t, "KS noise", got.KS.Noise, math.Sqrt((0.25/101+0.24/201)/samples), 1e-12)
	testkit.Near(t, "TV noise", got.TV.Noise, TVError(samples, a.Start.Limit(0, s), b.Start.Limit(0, s)), 0)
}

func TestEqualScenariosDifferOnlyByNoise(t *testing.T) {
	a := scenarioOf(1, 20, 50, 30)
	b := scenarioOf(2, 20, 50, 30)
	// With ξ at the least share, as here, noise would remove that share from every other forecast.
	a.Start.Threshold /= 2
	b.Start.Threshold /= 2
	got, err := CompareScenarios(t.Context(), a, b, 0, 1, 2000)
	testkit.OK(t, err)
	for _, distance := range []Distance{got.KS, got.TV} {
		isNoise := distance.Simulated > 0 && distance.Simulated < 4*distance.Noise
		if distance.Exact != 0 || !isNoise {
			t.Errorf("got %+v", distance)
		}
	}
}

// The floor gives the third partner a share of 1/11, and takes the second's to that too. Both are below ξ = 0.1.
func TestExactForecastsLoseTheirSharesBelowTheThreshold(t *testing.T) {
	floored := scenarioOf(1, 90, 10, 0)
	plain := scenarioOf(2, 90, 10, 10)
	for _, pair := range [][]Scenario{{floored, plain}, {plain, floored}} {
		got, err := CompareScenarios(t.Context(), pair[0], pair[1], 0, 1, 2)
		testkit.OK(t, err)
		testkit.Near(t, "exact TV", got.TV.Exact, 1.0/11, 1e-12)
	}
}
