package network

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// eigenvalueMargin is how near, relatively, bisection comes to the eigenvalue: a round margin over rounding.
	eigenvalueMargin = 1e-13
	// Each inverse iteration shrinks the error by about that margin over the relative gap to the next eigenvalue.
	inverseIterations = 3
)

// tridiagonal is a symmetric matrix T whose first cell, and all those beside the diagonal, are positive.
type tridiagonal struct {
	diagonal []float64
	beside   []float64 // cell (k, k + 1)
}

// largestEigenpair returns the largest eigenvalue, and its eigenvector, which is positive and of length 1.
func (t tridiagonal) largestEigenpair() (value float64, vector []float64) {
	pivots := make([]float64, len(t.diagonal))
	low := floats.Max(t.diagonal)
	high := 2 * (low + floats.Norm(t.beside, 2)) // beyond Gershgorin's bound
	for high-low > eigenvalueMargin*high {
		middle := (low + high) / 2
		if t.factor(pivots, middle) {
			high = middle
		} else {
			low = middle
		}
	}

	t.factor(pivots, high)
	vector = slices.Repeat([]float64{1}, len(pivots))
	for range inverseIterations { // each solves (high · I − T) x = vector
		for k, beside := range t.beside {
			vector[k+1] += beside / pivots[k] * vector[k]
		}
		floats.Div(vector, pivots)
		for k, beside := range slices.Backward(t.beside) {
			vector[k] += beside / pivots[k] * vector[k+1]
		}
		floats.Scale(1/floats.Norm(vector, 2), vector)
	}
	return high, vector
}

// factor sets pivots to D in shift · I − T = L D Lᵀ. It reports whether all are positive, as they are if and only if
// the shift is above every eigenvalue.
func (t tridiagonal) factor(pivots []float64, shift float64) bool {
	pivots[0] = shift - t.diagonal[0]
	for k, beside := range t.beside {
		if pivots[k] <= 0 {
			return false
		}
		pivots[k+1] = shift - t.diagonal[k+1] - beside*beside/pivots[k]
	}
	return pivots[len(pivots)-1] > 0
}
