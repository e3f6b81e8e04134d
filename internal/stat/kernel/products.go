package kernel

import "math"

// Products sets each dst[i] to a[i] · b[i]. dst may be a or b.
func Products(dst, a, b []float64) {
	n := vectorPart(len(dst))
	if n > 0 {
		productsAVX2(dst[:n], a[:n], b[:n])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = a[i] * b[i]
	}
}

// Extremes returns the smallest of some non-negative values that is above 0, or +Inf, and the largest, or 0.
func Extremes(values []float64) (leastPositive, largest float64) {
	leastPositive = math.Inf(1)
	n := vectorPart(len(values))
	if n > 0 {
		var byLane [2][Lanes]float64
		extremesAVX2(values[:n], &byLane)
		for lane := range Lanes {
			leastPositive = min(leastPositive, byLane[0][lane])
			largest = max(largest, byLane[1][lane])
		}
	}
	for _, value := range values[n:] {
		if value > 0 {
			leastPositive = min(leastPositive, value)
			largest = max(largest, value)
		}
	}
	return leastPositive, largest
}
