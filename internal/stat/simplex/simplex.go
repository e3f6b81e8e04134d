// Package simplex works on rows of shares, which sum to 1: it makes them, and measures the distance between two.
package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Normalise divides a row by its sum, unless that is 0, and returns the sum.
func Normalise(row []float64) float64 {
	total := floats.Sum(row)
	if total > 0 {
		for j := range row {
			row[j] /= total
		}
	}
	return total
}

// KolmogorovSmirnov returns the largest gap between the cumulative shares of a and b, taken in the given order.
func KolmogorovSmirnov(a, b []float64, order []int) float64 {
	gap, largest := 0.0, 0.0
	for _, j := range order {
		gap += a[j] - b[j]
		largest = max(largest, math.Abs(gap))
	}
	return largest
}

// TotalVariation returns the total variation distance, half of Σ |a − b|.
func TotalVariation(a, b []float64) float64 { return floats.Distance(a, b, 1) / 2 }
