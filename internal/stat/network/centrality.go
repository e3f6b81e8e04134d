package network

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// Eigenvector returns the eigenvector centrality of a symmetric matrix, scaled to a maximum of 1.
// It is found by power iteration, shifted so that it also converges on a bipartite network.
func Eigenvector(w Matrix) []float64 {
	x, next := slices.Repeat([]float64{1}, w.N), make([]float64, w.N)
	shift := floats.Sum(w.Cells) / float64(w.N) / 2
	for step := 0; step < 500 && shift > 0; step++ {
		for i := range next {
			next[i] = kernel.Dot(w.Row(i), x) + shift*x[i]
		}
		floats.Scale(1/floats.Max(next), next)
		if x, next = next, x; floats.Distance(x, next, math.Inf(1)) < 1e-8 {
			break
		}
	}
	return x
}

// Closeness is, for each node, the inverse of the mean number of hops to those it can reach.
func (r Reach) Closeness() []float64 {
	closeness := make([]float64, len(r.Nodes))
	for i := range closeness {
		closeness[i] = ratio(r.Nodes[i], r.Hops[i])
	}
	return closeness
}
