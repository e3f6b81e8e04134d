// Package descriptive sums up a list of numbers: counts, moments and correlation. What is undefined is NaN.
package descriptive

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Skewness returns m₃ / m₂^1.5, with no small-sample correction.
func Skewness(x []float64) float64 {
	if constant(x) {
		return math.NaN()
	}
	mean := stat.Mean(x, nil)
	var m2, m3 float64
	for _, v := range x {
		d := v - mean
		m2 += d * d
		m3 += d * d * d
	}
	n := float64(len(x))
	return m3 / n / math.Pow(m2/n, 1.5)
}

// MeanDefined returns the mean of the values that are not NaN.
func MeanDefined(x []float64) float64 {
	var sum, count float64
	for _, v := range x {
		if !math.IsNaN(v) {
			sum += v
			count++
		}
	}
	if count == 0 {
		return math.NaN()
	}
	return sum / count
}

// Correlation returns Pearson's r over the pairs in which both values are defined.
func Correlation(x, y []float64) float64 {
	var a, b []float64
	for i := range x {
		if !math.IsNaN(x[i]) && !math.IsNaN(y[i]) {
			a, b = append(a, x[i]), append(b, y[i])
		}
	}
	if constant(a) || constant(b) {
		return math.NaN()
	}
	return stat.Correlation(a, b, nil)
}

// constant allows for rounding: a correlation with rounding error would be a made-up figure.
func constant(x []float64) bool {
	return len(x) == 0 || floats.Max(x)-floats.Min(x) <= 1e-12*math.Abs(floats.Max(x))
}
