package calibrated

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// simulatedLogVariance returns Var(ln p) of the first flow's share, with a relative standard error of 0.7%.
func simulatedLogVariance(flows []Flow) float64 {
	var draws ensemble.Draws
	new(Simulator).Draw(&draws, rowOf(flows...), 40000, sampling.NewStream(8))
	logShares := draws.Cell(0)
	for k, share := range logShares {
		logShares[k] = math.Log(share)
	}
	return stat.Variance(logShares, nil)
}

func TestTheDeltaMethodGivesTheVarianceOfANormalisedWeight(t *testing.T) {
	const shape, restShape = 200, 100
	for _, mean := range []float64{0.001, 0.3, 0.8} {
		half := (1 - mean) / 2
		restVariance := 2 * half * half / restShape
		flows := []Flow{calmFlow(mean, shape), calmFlow(half, restShape), calmFlow(half, restShape)}
		want := (1-mean)*(1-mean)/shape + restVariance
		testkit.Near(t, "Var(ln p)", simulatedLogVariance(flows), want, 0.03)
	}
}

// A small flow stands beside one that makes up the rest of the row, and which is itself hardly narrowed. Variances are
// given as multiples of the fitted one, 1 / shape.
func TestNarrowingGivesASmallFlowItsFittedVarianceWhileItCan(t *testing.T) {
	const mean, shape = 1e-4, 400
	for _, c := range []struct{ r, after float64 }{
		{r: 0.01, after: 0.99},
		{r: 0.138, after: 0.94}, // where it narrows most beyond the derivation
		{r: 1.0 / 3, after: 1},  // where the two agree
		{r: 1, after: 1.5},      // no shape would do
		{r: 4, after: 4.38},
	} {
		flows := []Flow{calmFlow(mean, shape), calmFlow(1-mean, shape/c.r)}
		testkit.Near(t, "before", shape*simulatedLogVariance(flows), 1+c.r, 0.025)
		narrowCalmUrns(flows)
		testkit.Near(t, "after", shape*simulatedLogVariance(flows), c.after, 0.025)
	}
}

func TestNarrowingByHand(t *testing.T) {
	before := []Flow{
		{POpen: 1, Calm: Urn{Mean: 0.5, Shape: 50}, Turbulent: Urn{Mean: 0.7, Shape: 2}},
		{POpen: 0.8, PTurbulent: 0.1, Calm: Urn{Mean: 0.5, Shape: 9}, Turbulent: Urn{Mean: 3, Shape: 0.2}},
		{POpen: 0.5, Calm: Urn{Mean: 1e-9, Shape: 1e9}, Turbulent: Urn{Mean: 1, Shape: 1}},
		{}, // the exporter itself
	}
	// The variances are 0.25/50 = 0.005, and 0.8 × 0.25 × (0.9/9 + 0.1/1) = 0.04.
	want := []float64{
		50 * (1 + 2*2/(0.2809+2)),        // r = 50 × 0.04 / 0.53²
		9 * (1 + 2*0.045/(0.2809+0.045)), // r = 9 × 0.005 / 0.53²
		1e9 * 3,                          // the bound
		0,
	}
	after := slices.Clone(before)
	narrowCalmUrns(after)
	for k := range after {
		testkit.Near(t, "calm shape", after[k].Calm.Shape, want[k], 1e-7)
		after[k].Calm.Shape = before[k].Calm.Shape
	}
	if !slices.Equal(after, before) {
		t.Errorf("more than the calm shapes changed: %+v", after)
	}
}

// Each of two flows was fitted with the whole variance of their odds, so each must give up half.
func TestTwoFlowsShareTheVarianceOfTheirOdds(t *testing.T) {
	const shape = 200
	flows := []Flow{calmFlow(0.6, shape), calmFlow(0.4, shape)}
	narrowCalmUrns(flows)
	testkit.Near(t, "Var(ln p)", simulatedLogVariance(flows), 0.4*0.4/shape, 0.05)
}

func TestAFlowWithAMeanAboveOneIsNarrowedWithinTheBound(t *testing.T) {
	flows := []Flow{calmFlow(wholeRow, 50), calmFlow(0.3, 2)}
	narrowCalmUrns(flows)
	testkit.Near(t, "shape", flows[0].Calm.Shape, 150, 1e-3)
}
