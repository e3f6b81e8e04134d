package scoring

import "math"

// Negligible is the error, as a share of an exporter's sales, below which there is none to speak of: a dollar in a
// million. It is a round number, above what the rounding of values and of arithmetic usually leaves.
const Negligible = 1e-6

// Ratio returns one sum of errors over another. Errors are shares of an exporter's sales, and the weights of each sum
// add up to weight. It is NaN if the second's mean is below [Negligible], since it would then measure rounding.
func Ratio(score, reference, weight float64) float64 {
	if reference < Negligible*weight {
		return math.NaN()
	}
	return score / reference
}
