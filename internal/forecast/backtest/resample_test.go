package backtest

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/dirichlet"
)

// The pool ascends, so without the shuffle a run's ratios would be nearly equal.
func TestRunsFromALargePoolScoreAsThePoolDoes(t *testing.T) {
	const size, repeats = 4000, 500
	pools := scaledPools{anyClass: &ratioPools{}}
	for _, pool := range []*[]float32{&pools.anyClass[0], &pools.byClass[noVolatility][3]} {
		for k := range size {
			*pool = append(*pool, float32(k+1)/size)
		}
	}
	stream := sampling.NewStream(1)
	pools.shuffle(stream)

	for _, pool := range [][]float32{pools.anyClass[0], pools.byClass[noVolatility][3]} {
		crps := 0.0
		for range repeats {
			weights := make([]float64, 100)
			resample(weights, pool, 2, stream)
			slices.Sort(weights)
			if weights[0] == 0 {
				t.Fatal("a weight was not drawn")
			}
			crps += scoring.CRPS(weights, 1) / repeats
		}
		testkit.Near(t, "CRPS of a uniform on (0, 2) at its centre", crps, 1.0/6, 0.02)
	}
}

func TestLargeAndSmallShapesHaveTheirDirichletMoments(t *testing.T) {
	mean := []float64{0.6, 0, 0.3, 0.06, 0.04}
	for _, concentration := range []float64{0.05, 0.8, 30} { // none, some and all of the shapes are large
		var draws ensemble.Draws
		limit := dirichlet.Limit{Mean: mean, Concentration: concentration, Threshold: 1e-9}
		drawDirichlet(&draws, limit, 40000, sampling.NewStream(2))
		for j, m := range mean {
			gotMean, gotSD := stat.MeanStdDev(draws.Cell(j), nil)
			testkit.Within(t, "mean", gotMean, m, 0.007)
			testkit.Within(t, "SD", gotSD, math.Sqrt(m*(1-m)/(concentration+1)), 0.007)
		}
	}
}
