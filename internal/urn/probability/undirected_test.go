package probability

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestUndirectedNetworksSumToOne(t *testing.T) {
	cells := []pair{{i: 0, j: 0}, {i: 0, j: 1}, {i: 0, j: 2}, {i: 1, j: 2}} // all that lopsided can link
	total := 0.0
	for pattern := range 1 << len(cells) {
		links := network.NewMatrix(3)
		for k, p := range cells {
			linked := float64(pattern >> k & 1)
			links.Row(p.i)[p.j] = linked
			links.Row(p.j)[p.i] = linked
		}
		got := must(lopsided.Undirected(t.Context(), links, 0.2, nil))
		testkit.Near(t, "error", got.RelativeError, 0, 0)
		total += math.Exp(got.LogProb)
	}
	testkit.Near(t, "sum", total, 1, 1e-8)
}

func TestTheUndirectedEstimateAgreesWithTheSum(t *testing.T) {
	const threshold = 0.05
	u := withUnitS(complete(5, 0.4))
	links := complete(5, 1)
	exact := must(u.Undirected(t.Context(), links, threshold, nil))

	sum := must(newOrientationSum(u, links, threshold, sampling.NewStream(1)))
	estimate := must(sum.sample(t.Context()))
	testkit.Within(t, "estimate", estimate.LogProb, exact.LogProb, 4*estimate.RelativeError)
	if estimate.RelativeError > 0.05 {
		t.Errorf("the error is %v", estimate.RelativeError)
	}
}

// A hub keeps all of its 13 links, since the other urns are empty. So there is one term, and every draw finds it.
func TestALargeSumIsSampledAndSaysSo(t *testing.T) {
	const leaves, threshold = 13, 0.01
	weights := network.NewMatrix(leaves + 1)
	for j := 1; j <= leaves; j++ {
		weights.Row(0)[j] = 1
	}
	got := must(withUnitS(weights).Undirected(t.Context(), weights.Symmetric(), threshold, sampling.NewStream(1)))
	testkit.Within(t, "logarithm", got.LogProb, (leaves-1)*math.Log1p(-leaves*threshold), 1e-8)
	if !(got.RelativeError > 0 && got.RelativeError < 1e-6) {
		t.Errorf("the error is %v", got.RelativeError)
	}
}

func TestALargeSumWithALinkThatNoUrnHoldsIsZero(t *testing.T) {
	u := withUnitS(complete(6, 1))
	u.Weights.Row(0)[1] = 0
	u.Weights.Row(1)[0] = 0
	got := must(u.Undirected(t.Context(), complete(6, 1), 0.01, sampling.NewStream(1)))
	if !got.impossible() {
		t.Errorf("got %+v", got)
	}
}

// Urns this light hardly ever keep both their links, so nearly all of a ring's probability lies in two orientations.
func TestAnEstimateThatAFewTermsDominateIsRefused(t *testing.T) {
	const n = 13
	oneWay := network.NewMatrix(n)
	for i := range n {
		oneWay.Row(i)[(i+1)%n] = 0.01
	}
	ring := oneWay.Symmetric()
	_, err := withUnitS(ring).Undirected(t.Context(), ring, 0.4, sampling.NewStream(1))
	wantError(t, err, ErrTooLarge)
	testkit.Contains(t, err.Error(), "the sum over 13 links")
}

func TestAnUndirectedNetworkIsSymmetric(t *testing.T) {
	_, err := workedExample.Undirected(t.Context(), cycle(1, 0), 0.2, nil)
	wantCellError(t, err, 1, 0, "mirror image")
}

func TestASumOfRowsTooRareToSampleIsRefused(t *testing.T) {
	u := withUnitS(firstRowOnly(30, 0, 400))
	_, err := u.Undirected(t.Context(), network.NewMatrix(3), 0.6, sampling.NewStream(1))
	wantError(t, err, errRareRow)
}

func TestTheSampledSumHasTheErrorThatItClaims(t *testing.T) {
	sum := must(newOrientationSum(withUnitS(complete(4, 0.1)), complete(4, 1), 0.05, sampling.NewStream(1)))
	var logProbs, claimedErrors []float64
	for range 60 {
		estimate := must(sum.sample(t.Context()))
		logProbs = append(logProbs, estimate.LogProb)
		claimedErrors = append(claimedErrors, estimate.RelativeError)
	}
	testkit.Near(t, "error", stat.Mean(claimedErrors, nil), stat.StdDev(logProbs, nil), 0.3)
}

// The sum has one term, whose first row has too many removed cells to be exact.
func TestAFullSumOfSampledRowsHasAnError(t *testing.T) {
	const n = 16
	weights := network.NewMatrix(n)
	for j := range n {
		weights.Row(0)[j] = 0.01
	}
	links := network.NewMatrix(n)
	links.Row(0)[0] = 1
	got := must(withUnitS(weights).Undirected(t.Context(), links, 0.07, sampling.NewStream(1)))

	p := math.Exp(got.LogProb)
	testkit.Near(t, "error", got.RelativeError, math.Sqrt(n*(1-p)/p/rowSamples), 1e-9)
}
