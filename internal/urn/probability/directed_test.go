package probability

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// firstRowOnly has three nodes, of which the last two have empty urns and no links.
func firstRowOnly(row ...float64) network.Matrix { return network.FromRows([][]float64{row, {}, {}}) }

func TestARowTooRareToSampleIsRefused(t *testing.T) {
	u := withUnitS(firstRowOnly(30, 0, 400))
	_, err := u.Directed(t.Context(), firstRowOnly(0, 0, 0), 0.6, sampling.NewStream(1))
	wantError(t, err, ErrTooLarge)
	testkit.Contains(t, err.Error(), "use a threshold below 0.9 / nodes")
}

func TestOneImpossibleRowSettlesTheNetwork(t *testing.T) {
	u := withUnitS(firstRowOnly(30, 0, 400))
	links := network.FromRows([][]float64{{}, {1, 0, 0}, {}}) // after a row too rare to sample
	got := must(u.Directed(t.Context(), links, 0.6, sampling.NewStream(1)))
	if !got.impossible() {
		t.Errorf("got %+v", got)
	}
}

// Each of two rows has 15 removed cells, whose subsets are too many for the exact sum.
func TestTheErrorsOfSampledRowsCombine(t *testing.T) {
	const n, threshold = 16, 0.07
	weights := network.NewMatrix(n)
	links := network.NewMatrix(n)
	for i := range 2 {
		for j := range n {
			weights.Row(i)[j] = 0.01
		}
		links.Row(i)[0] = 1
	}
	got := must(withUnitS(weights).Directed(t.Context(), links, threshold, sampling.NewStream(1)))

	p := math.Exp(got.LogProb / 2)
	testkit.Near(t, "error", got.RelativeError, math.Sqrt(2*(1-p)/p/rowSamples), 0.02)
}
