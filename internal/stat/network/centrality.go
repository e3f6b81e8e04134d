package network

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// The search ends when |W x − λ x| is below the tolerance times λ, for an x of length 1. Both are round margins: the
// limit on steps bounds the work where many eigenvalues are close to the largest, and the latest x is then returned.
const (
	centralityTolerance = 1e-10
	mostLanczosSteps    = 200
)

// A check costs as much as a step, so it waits for a few, unless little is left of a new vector. Both are round.
const (
	lanczosStepsPerCheck = 3
	nearlySpanned        = 1e-3
)

// EigenvectorCentrality returns the eigenvector centrality (Bonacich 1972) of a symmetric matrix: the x with W x = λ x
// for the largest λ, scaled to a maximum of 1. In a network without links every node has 1.
//
// It is found by the method of Lanczos (1950). In an orthonormal basis of 1, W 1, W² 1, … the matrix is tridiagonal,
// and a few of those vectors hold x.
func EigenvectorCentrality(w Matrix) []float64 {
	meanStrength := floats.Sum(w.Cells) / float64(w.N) // the unit of t, so that no square overflows
	hasLinks := meanStrength > 0
	if !hasLinks {
		return slices.Repeat([]float64{1}, w.N)
	}

	basis := [][]float64{slices.Repeat([]float64{1 / math.Sqrt(float64(w.N))}, w.N)}
	var t tridiagonal
	for {
		last := basis[len(basis)-1]
		next := make([]float64, w.N)
		for i := range next {
			next[i] = kernel.Dot(w.Row(i), last) / meanStrength
		}
		t.diagonal = append(t.diagonal, kernel.Dot(next, last))
		for _, earlier := range slices.Backward(basis) { // all of them, since rounding brings the early ones back
			kernel.AddScaled(next, -kernel.Dot(next, earlier), earlier)
		}
		length := math.Sqrt(kernel.Dot(next, next))

		isLast := len(basis) == min(w.N, mostLanczosSteps)
		if isLast || len(basis)%lanczosStepsPerCheck == 0 || length < nearlySpanned {
			value, vector := t.largestEigenpair()
			residual := length * vector[len(vector)-1]
			if isLast || residual < centralityTolerance*value {
				return scaledCombination(basis, vector)
			}
		}
		floats.Scale(1/length, next)
		basis = append(basis, next)
		t.beside = append(t.beside, length)
	}
}

// scaledCombination returns Σ coefficient · vector over its maximum. What rounding takes below 0 is 0.
func scaledCombination(basis [][]float64, coefficients []float64) []float64 {
	sum := make([]float64, len(basis[0]))
	for k, vector := range basis {
		kernel.AddScaled(sum, coefficients[k], vector)
	}
	largest := floats.Max(sum)
	for i, value := range sum {
		sum[i] = max(value/largest, 0)
	}
	return sum
}
