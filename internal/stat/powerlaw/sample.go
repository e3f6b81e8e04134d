package powerlaw

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Sample is a list of positive values in ascending order.
type Sample struct {
	values    []float64
	logValues []float64
	discrete  bool // the values are whole numbers, and so are those of the laws fitted to them
}

// NewSample copies the values that are positive. None may be NaN. Discrete values, such as degrees, must be whole
// numbers.
func NewSample(values []float64, discrete bool) Sample {
	positive := slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return value <= 0 })
	slices.Sort(positive)

	logValues := make([]float64, len(positive))
	for i, value := range positive {
		logValues[i] = math.Log(value)
	}
	return Sample{values: positive, logValues: logValues, discrete: discrete}
}

// CountFrom returns the number of values at or above the cut-off.
func (s Sample) CountFrom(cutoff float64) int {
	first, _ := slices.BinarySearch(s.values, cutoff)
	return len(s.values) - first
}

// largest returns so many of the largest values, in ascending order, and their logarithms.
func (s Sample) largest(count int) (values, logValues []float64) {
	first := len(s.values) - count
	return s.values[first:], s.logValues[first:]
}

// TailIndexOLS returns the tail index of Peluso et al.: minus the least-squares slope of ln P(X ≥ x) on ln x, with one
// point for each value at or above the cut-off. It is NaN unless there are two distinct such values.
func (s Sample) TailIndexOLS(cutoff float64) float64 {
	tail, logTail := s.largest(s.CountFrom(cutoff))
	if len(tail) == 0 || tail[0] == tail[len(tail)-1] {
		return math.NaN()
	}

	// Counts serve for probabilities, since a common factor moves only the intercept.
	logCounts := make([]float64, len(tail))
	for i, value := range tail {
		logCounts[i] = math.Log(float64(s.CountFrom(value)))
	}
	_, slope := stat.LinearRegression(logTail, logCounts, nil, false)
	return -slope
}
