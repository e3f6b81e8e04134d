package abc

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

var testPool = parallel.Pool{Workers: 2}

// gravitySetup has an invented gravity-like start among n economies, which is also the target.
func gravitySetup(n int) Setup {
	stream := sampling.NewStream(1)
	start := network.NewMatrix(n)
	for i := range n {
		for j := range n {
			if i != j {
				start.Row(i)[j] = 3000 * math.Exp(stream.Normal()) / math.Pow(float64((i+1)*(j+1)), 1.3)
			}
		}
	}
	return Setup{
		Start:  start,
		Floor:  start.SmallestPositive(),
		Target: start,
		Steps:  Prior{Low: 150, High: 150},
		Priors: [Kinds]Prior{
			Alpha:     {Low: 0.5, High: 50, LogUniform: true},
			Threshold: {Low: 1e-5, High: 1e-2, LogUniform: true},
			Spread:    {Low: 0.2, High: 2},
			BetaTerm:  {Low: -1, High: 1},
			GammaTerm: {Low: 0, High: 50},
		},
	}
}

// byParity gives the even and the odd economies an α of their own.
func byParity(setup Setup) Setup {
	setup.ByGroup[Alpha] = true
	setup.GroupOf = slices.Repeat([]string{"even", "odd"}, setup.Start.N/2)
	return setup
}

func mustSimulate(t *testing.T, e *Experiment, b batch) []simulation {
	t.Helper()
	simulations, err := e.simulate(t.Context(), b, testPool)
	testkit.OK(t, err)
	return simulations
}

// always is a sampler that gives the same positions of the parameters every time.
func always(positions ...float64) func(*sampling.Stream) []float64 {
	return func(*sampling.Stream) []float64 { return append(slices.Clone(positions), 0, 0) }
}

// withValues makes a simulation for each row of summaries. Its one position is its index.
func withValues(rows ...[]float64) []simulation {
	var simulations []simulation
	for i, values := range rows {
		summary := &Summary{Values: values}
		simulations = append(simulations, simulation{positions: []float64{float64(i)}, summary: summary})
	}
	return simulations
}

// checkSummaries compares the summaries of some names, but for rounding and the floors under logarithms.
func checkSummaries(t *testing.T, s *Summary, want map[string]float64) {
	t.Helper()
	for name, value := range want {
		k := slices.Index(s.Names, name)
		if k < 0 {
			t.Errorf("there is no summary %q", name)
			continue
		}
		testkit.Within(t, name, s.Values[k], value, 1e-7)
	}
}
