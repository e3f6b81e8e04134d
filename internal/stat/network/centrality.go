package network

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// Power iteration ends when no centrality moves by the tolerance. Both are round margins: the limit on steps bounds
// the work where the two largest eigenvalues are close, and the latest vector is then returned as it is.
const (
	centralityTolerance = 1e-8
	mostPowerSteps      = 500
)

// EigenvectorCentrality returns the eigenvector centrality (Bonacich 1972) of a symmetric matrix: the x with W x = λ x
// for the largest λ, scaled to a maximum of 1. In a network without links every node has 1.
//
// It is found by power iteration on W + shift · I, with half the mean strength as the shift. That has the same
// eigenvectors, and converges on a bipartite network too, where −λ is also an eigenvalue of W.
func EigenvectorCentrality(w Matrix) []float64 {
	centrality := slices.Repeat([]float64{1}, w.N)
	shift := floats.Sum(w.Cells) / float64(w.N) / 2
	hasLinks := shift > 0
	if !hasLinks {
		return centrality
	}

	previous := make([]float64, w.N)
	for range mostPowerSteps {
		centrality, previous = previous, centrality
		for i := range centrality {
			centrality[i] = kernel.Dot(w.Row(i), previous) + shift*previous[i]
		}
		floats.Scale(1/floats.Max(centrality), centrality)

		largestMove := floats.Distance(centrality, previous, math.Inf(1))
		if largestMove < centralityTolerance {
			break
		}
	}
	return centrality
}
