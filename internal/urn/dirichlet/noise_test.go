package dirichlet

import (
	"math"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/testkit"
)

func TestCumulativeErrorIsLargestNearestOneHalf(t *testing.T) {
	limit := Limit{Mean: []float64{0.1, 0.5, 0.4}, Concentration: 3}
	testkit.Near(t, "through 0.5", limit.CumulativeError([]int{1, 2, 0}, 100), math.Sqrt(0.25/400), 1e-12)
	testkit.Near(t, "through 0.6", limit.CumulativeError([]int{0, 1, 2}, 100), math.Sqrt(0.24/400), 1e-12)
}

func TestTVErrorIsTheMeanDistanceThatNoiseMakes(t *testing.T) {
	const samples, trials = 50, 1000
	limit := Limit{Mean: []float64{0.1, 0.5, 0.4}, Concentration: 6}
	stream := sampling.NewStream(1)
	var fromExact, betweenTwo float64
	for range trials {
		first, err := limit.Simulate(t.Context(), samples, stream)
		testkit.OK(t, err)
		second, err := limit.Simulate(t.Context(), samples, stream)
		testkit.OK(t, err)
		fromExact += simplex.TotalVariation(first.Mean, limit.Mean) / trials
		betweenTwo += simplex.TotalVariation(first.Mean, second.Mean) / trials
	}
	testkit.Near(t, "one mean", TVError(samples, limit), fromExact, 0.06)
	testkit.Near(t, "two means", TVError(samples, limit, limit), betweenTwo, 0.06)
}

func TestTVErrorOfARareShareIsAtMostTwiceItsMean(t *testing.T) {
	limit := Limit{Mean: []float64{1e-8}, Concentration: 1}
	testkit.Near(t, "half the error", TVError(100, limit), 1e-8, 1e-12)
}
