package probability

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// anyTermIsPossible tries every orientation of the pairs from k on.
func anyTermIsPossible(o *orientationSum, k int) bool {
	if k == len(o.pairs) {
		for i, links := range o.directed {
			if rowIsImpossible(o.urns.Weights.Row(i), links, o.threshold) {
				return false
			}
		}
		return true
	}
	return slices.ContainsFunc([]orientation{forward, backward, bothWays}, func(way orientation) bool {
		o.orient(o.pairs[k], way)
		return anyTermIsPossible(o, k+1)
	})
}

// rowIsImpossible takes weights of 0 or 1.
func rowIsImpossible(weights []float64, links []byte, threshold float64) bool {
	var colours, kept float64
	for j, weight := range weights {
		if float64(links[j]) > weight {
			return true
		}
		colours += weight
		kept += float64(links[j])
	}
	if colours <= 1 {
		return kept != colours
	}
	return kept*threshold >= 1 || kept == 0 && colours*threshold <= 1
}

func TestASumIsPossibleIfOneOfItsTermsIs(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		stream := sampling.NewStream(rapid.Uint64().Draw(r, "seed"))
		for range 20 {
			weights := network.NewMatrix(4)
			links := network.NewMatrix(4)
			for c := range weights.Cells {
				weights.Cells[c] = math.Floor(stream.Uniform() + 0.8)
				links.Cells[c] = math.Floor(stream.Uniform() + 0.35)
			}
			threshold := []float64{0.1, 0.25, 0.4, 0.5, 0.7, 1}[stream.IntN(6)]
			sum := must(newOrientationSum(withUnitS(weights), links.Symmetric(), threshold, nil))
			if sum.possible() != anyTermIsPossible(sum, 0) {
				r.Fatalf("%v, %v, ξ = %v: possible is %v", weights, links, threshold, sum.possible())
			}
		}
	})
}

func TestALargeImpossibleSumIsZero(t *testing.T) {
	isolated := complete(7, 1)
	for j := range isolated.N {
		isolated.Row(0)[j] = 0
		isolated.Row(j)[0] = 0
	}
	for threshold, links := range map[float64]network.Matrix{
		0.01: isolated,       // one share of six must reach ξ
		0.4:  complete(7, 1), // seven rows hold at most 14 of the 21 links
	} {
		got := must(withUnitS(complete(7, 1)).Undirected(t.Context(), links, threshold, sampling.NewStream(1)))
		if !got.impossible() {
			t.Errorf("ξ = %v: got %+v", threshold, got)
		}
	}
}

// The hub of a star must keep 13 links, one of which has a chance too small for a float64.
func TestALinkWhoseChanceUnderflowsIsNotImpossible(t *testing.T) {
	weights := network.NewMatrix(14)
	for j := 1; j < weights.N; j++ {
		weights.Row(0)[j] = 1e4
	}
	weights.Row(0)[1] = 1
	u := withUnitS(weights)
	got := must(u.Undirected(t.Context(), weights.Symmetric(), 0.01, sampling.NewStream(1)))
	testkit.Near(t, "logarithm", got.LogProb, 12e4*math.Log1p(-0.01), 1e-9)
}

// In a float64, 49 · (1/49) is below 1.
func TestThresholdsThatFillARowButForRounding(t *testing.T) {
	shapes := slices.Repeat([]float64{1}, 49)
	got := rowProbability(shapes, positive(shapes), 1.0/49, sampling.NewStream(1))
	if !got.impossible() {
		t.Errorf("got %+v", got)
	}
}
