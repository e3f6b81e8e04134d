// Package descriptive sums up a list of numbers: counts, moments and correlation.
//
// What is undefined, such as the skewness of equal values, is NaN.
package descriptive

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// roundingSpread is the range, relative to the largest value, up to which values count as equal. It is a round
// margin over the rounding of long sums: a skewness or correlation of rounding errors would be a made-up figure.
const roundingSpread = 1e-12

// Skewness returns the moment coefficient of skewness, with no small-sample correction:
//
//	m₃ / m₂^1.5, where mₖ = Σ (x − x̄)ᵏ / n.
//
// It is NaN if there are no values, or all are equal.
func Skewness(values []float64) float64 {
	if isConstant(values) {
		return math.NaN()
	}

	mean := stat.Mean(values, nil)
	var squares, cubes float64
	for _, value := range values {
		deviation := value - mean
		squares += deviation * deviation
		cubes += deviation * deviation * deviation
	}

	n := float64(len(values))
	return cubes / n / math.Pow(squares/n, 1.5)
}

// MeanDefined returns the mean of the values that are not NaN. It is NaN if there are none.
func MeanDefined(values []float64) float64 {
	var sum, count float64
	for _, value := range values {
		if !math.IsNaN(value) {
			sum += value
			count++
		}
	}
	if count == 0 {
		return math.NaN()
	}
	return sum / count
}

// Variation returns the coefficient of variation, √m₂ / mean, of the values that are not NaN. None may be negative.
// It is 0 if they are equal, and NaN if there are none.
func Variation(values []float64) float64 {
	defined := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(defined) == 0 {
		return math.NaN()
	}
	if isConstant(defined) {
		return 0
	}
	mean, deviation := stat.PopMeanStdDev(defined, nil)
	return deviation / mean
}

// Correlation returns Pearson's r = cov(x, y) / (σx σy) over the pairs in which neither value is NaN.
// It is NaN if x or y is constant over those pairs. The slices must be equally long.
func Correlation(x, y []float64) float64 {
	var definedX, definedY []float64
	for i := range x {
		if !math.IsNaN(x[i]) && !math.IsNaN(y[i]) {
			definedX = append(definedX, x[i])
			definedY = append(definedY, y[i])
		}
	}
	if isConstant(definedX) || isConstant(definedY) {
		return math.NaN()
	}
	return stat.Correlation(definedX, definedY, nil)
}

// isConstant reports whether the values differ by no more than rounding.
func isConstant(values []float64) bool {
	if len(values) == 0 {
		return true
	}
	largest := floats.Max(values)
	return largest-floats.Min(values) <= roundingSpread*math.Abs(largest)
}
