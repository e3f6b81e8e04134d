// Package simplex works on rows of shares, which sum to 1: it makes them, and measures the distance between two.
package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Normalise turns a row of non-negative weights into shares, in place, and returns the sum that it had.
// A row of zeros stays as it is.
func Normalise(row []float64) float64 {
	total := floats.Sum(row)
	if total > 0 {
		for j := range row {
			row[j] /= total
		}
	}
	return total
}

// KolmogorovSmirnov returns the largest gap between the cumulative shares of a and b:
//
//	maxₖ |Σ (aⱼ − bⱼ)|, summed over the first k cells j of the order.
//
// Cells have no order of their own, so the distance depends on the one given. It never exceeds [TotalVariation].
func KolmogorovSmirnov(a, b []float64, order []int) float64 {
	var gap, largest float64
	for _, j := range order {
		gap += a[j] - b[j]
		largest = max(largest, math.Abs(gap))
	}
	return largest
}

// TotalVariation returns ½ Σ |aⱼ − bⱼ|: the share of the whole that must move to turn a into b.
func TotalVariation(a, b []float64) float64 {
	return floats.Distance(a, b, 1) / 2
}
