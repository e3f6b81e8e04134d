package scoring

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// With only nine draws a forecast, the means must still be those of the distribution itself.
func TestScoresAreUnbiasedForANormalForecast(t *testing.T) {
	const rounds, y = 100000, 0.7
	var crps, brier, covered float64
	var pit PIT
	stream, draws := sampling.NewStream(1), make([]float64, 9)
	for range rounds {
		for i := range draws {
			draws[i] = stream.Normal()
		}
		slices.Sort(draws)
		crps, brier = crps+CRPS(draws, y)/rounds, brier+Brier(draws, y, true)/rounds
		outcome := stream.Normal()
		if pit.Add(draws, outcome); Covers(draws, 0.8, outcome) {
			covered += 1.0 / rounds
		}
	}
	normal := distuv.UnitNormal
	testkit.Near(t, "CRPS", crps, y*(2*normal.CDF(y)-1)+2*normal.Prob(y)-1/math.SqrtPi, 0.01) // Gneiting and Raftery (2007)
	testkit.Near(t, "Brier", brier, normal.CDF(y)*normal.CDF(y), 0.01)
	testkit.Near(t, "coverage", covered, 0.8, 0.01)
	for _, count := range pit {
		testkit.Near(t, "PIT", count, rounds/PITBins, 0.04)
	}
}

func TestAPointForecastScoresItsError(t *testing.T) {
	if crps, brier := CRPS([]float64{0.25}, 1), Brier([]float64{0}, 1e-9, true); crps != 0.75 || brier != 1 {
		t.Errorf("CRPS %v, Brier %v", crps, brier)
	}
}
