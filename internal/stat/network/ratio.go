package network

import "math"

// ratio returns a / b, or NaN if b is 0. A measure with nothing to count is undefined, never infinite.
func ratio(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}
