package probability

import (
	"context"
	"fmt"
	"math"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
)

// Estimate is a probability that may have been found by sampling.
type Estimate struct {
	LogProb float64 // ln of the probability
	// RelativeError is the Monte Carlo standard error over the probability.
	// It is 0 if the probability is exact, and +Inf if no draw hit the event.
	RelativeError float64
}

// impossible reports whether the probability is known to be 0.
func (e Estimate) impossible() bool { return e.LogProb == logZero && e.RelativeError == 0 }

// neverHit reports whether the event may be possible, but was too rare for sampling to find.
func (e Estimate) neverHit() bool { return math.IsInf(e.RelativeError, 1) }

var errRareRow = fmt.Errorf("a row is %w exactly at so high a threshold, and too unlikely to estimate; "+
	"use a threshold below %v / nodes", ErrTooLarge, widestInversion)

// Directed is the probability that the limit, truncated at the threshold ξ, has a link exactly where links is positive
// (the paper's Section 2, equation 5):
//
//	Πᵢ P(w̃ᵢⱼ ≥ ξ for the links of i, and w̃ᵢⱼ < ξ for all other j),  with w̃ᵢ ~ Dirichlet(w⁰ᵢ/sᵢ).
//
// It is exact for n·ξ ≤ 0.9, and often beyond. Other rows are sampled from the stream; if one of them is too rare for
// that, the error wraps ErrTooLarge.
func (u Urns) Directed(
	ctx context.Context, links network.Matrix, threshold float64, stream *sampling.Stream,
) (Estimate, error) {
	var product Estimate
	for i := 0; i < links.N && ctx.Err() == nil; i++ {
		row := rowProbability(u.shapes(i), positive(links.Row(i)), threshold, stream)
		if row.impossible() {
			return row, nil
		}
		product.LogProb += row.LogProb
		product.RelativeError = math.Hypot(product.RelativeError, row.RelativeError)
	}
	if product.neverHit() {
		return Estimate{}, errRareRow
	}
	return product, ctx.Err()
}

// positive marks the cells of a row that hold a link.
func positive[T byte | float64](row []T) []bool {
	links := make([]bool, len(row))
	for j, cell := range row {
		links[j] = cell > 0
	}
	return links
}
