package scoring

import (
	"math"
	"sort"
)

// CRPS returns the continuous ranked probability score of the draws for the outcome y, in the unit of y:
//
//	E|X − y| − ½ E|X − X′|  ≈  Σᵢ |xᵢ − y| / n − Σᵢ (2i − n − 1) xᵢ / (n (n − 1)),  i = 1 … n,
//
// where X and X′ are independent draws from the forecast (Gneiting and Raftery 2007). The second sum is Σ |xᵢ − xⱼ|
// over the pairs i < j, which sorting lets one take in a single pass. Pairing no draw with itself makes the score
// unbiased at any n above 1 (Ferro 2014). For a single draw it is the absolute error.
func CRPS(sorted []float64, y float64) float64 {
	n := float64(len(sorted))
	var distance, spread float64
	weight := 1 - n // 2i − n − 1
	if whole := len(sorted) / lanes * lanes; useAVX512 && whole > 0 {
		var sums [2][lanes]float64
		distancesAVX512(sorted[:whole], y, weight, &sums)
		for lane := range lanes {
			distance += sums[0][lane]
			spread += sums[1][lane]
		}
		sorted = sorted[whole:]
		weight += 2 * float64(whole)
	}
	for _, x := range sorted {
		distance += math.Abs(x - y)
		spread += weight * x
		weight += 2
	}
	score := distance/n - spread/(n*max(n-1, 1))
	return max(score, 0) // only rounding can make it negative
}

// Brier returns the Brier score for the event that the value reaches a threshold. With p the share of the n draws
// that reach it, and o = 1 if it happened and 0 if not, that is
//
//	(p − o)² − p (1 − p) / (n − 1).
//
// The second term is what the first owes, on average, to having only n draws (Ferro 2014). For a single draw it is 0.
func Brier(sorted []float64, threshold float64, happened bool) float64 {
	n := float64(len(sorted))
	chance := 1 - float64(sort.SearchFloat64s(sorted, threshold))/n
	miss := chance
	if happened {
		miss = 1 - chance
	}
	return miss*miss - chance*(1-chance)/max(n-1, 1)
}
