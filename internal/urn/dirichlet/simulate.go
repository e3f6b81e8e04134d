package dirichlet

import (
	"context"
	"math"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/walk"
)

// Simulation summarises draws from a Limit.
type Simulation struct {
	// Mean is the average row, with shares below ξ set to 0: the forecast of the paper's Section 3.
	// Without noise it would be the Limit's Mean.
	Mean []float64
	// PartnersError is the Monte Carlo error of the number of positive shares in Mean,
	// judged from how far the two halves of the draws disagree.
	PartnersError float64
	// Partners describes the number of shares of at least ξ in a single draw.
	Partners Tally
	// Herfindahl is the mean of Σ share² over draws.
	Herfindahl float64
	// HerfindahlError is the standard error of that mean.
	HerfindahlError float64
}

// drawsPerCheck is how often Simulate looks for an interruption: a round number that keeps the look's cost negligible.
const drawsPerCheck = 1024

// Simulate summarises at least two draws. Memory does not grow with their number.
func (l Limit) Simulate(ctx context.Context, samples int, stream *sampling.Stream) (Simulation, error) {
	n := len(l.Mean)
	sampler := sampling.NewDirichlet(l.Shapes(), stream)
	sums := halfSums{make([]float64, n), make([]float64, n)}
	partners := make(Tally, n+1)
	var herfindahlSum, herfindahlSquares float64

	for draw := range samples {
		if draw%drawsPerCheck == 0 && ctx.Err() != nil {
			return Simulation{}, ctx.Err()
		}
		shares, cells := sampler.Draw()
		half := sums[draw%2]
		links, herfindahl := 0, 0.0
		for _, j := range cells {
			share := shares[j]
			half[j] += share
			herfindahl += share * share
			if !walk.Below(share, l.Threshold) {
				links++
			}
		}
		partners[links]++
		herfindahlSum += herfindahl
		herfindahlSquares += herfindahl * herfindahl
	}

	simulation := Simulation{
		Mean:          l.Thresholded(sums.mean(samples)),
		PartnersError: sums.partnersError(l.Threshold, samples),
		Partners:      partners,
	}
	simulation.Herfindahl, simulation.HerfindahlError = meanAndError(herfindahlSum, herfindahlSquares, float64(samples))
	return simulation, nil
}

// halfSums holds each share's sum over the even draws, and over the odd ones.
type halfSums [2][]float64

func (h halfSums) mean(samples int) []float64 {
	even, odd := h[0], h[1]
	mean := make([]float64, len(even))
	for j := range mean {
		mean[j] = (even[j] + odd[j]) / float64(samples)
	}
	return mean
}

// partnersError estimates the standard deviation of the number of means that reach the threshold. A mean that does so
// with probability p adds p (1 − p) to the variance, and the halves disagree on it with probability about 2 p (1 − p).
// So the error is √(disagreements / 2).
func (h halfSums) partnersError(threshold float64, samples int) float64 {
	even, odd := h[0], h[1]
	needed := threshold * float64(samples) / 2
	disagreements := 0.0
	for j := range even {
		if walk.Below(even[j], needed) != walk.Below(odd[j], needed) {
			disagreements++
		}
	}
	return math.Sqrt(disagreements / 2)
}
