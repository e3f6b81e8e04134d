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

// SplitCRPS is [CRPS] for two independent samples of the forecast, each sorted and not empty. It takes E|X − X′| from
// the pairs with a draw in each, so it is unbiased even if the draws within a sample are stratified. Given one sample
// twice, it is the exact score of the distribution that has those values.
func SplitCRPS(first, second []float64, y float64) float64 {
	var distance, sumOfSecond float64
	for _, x := range second {
		distance += math.Abs(x - y)
		sumOfSecond += x - y
	}

	// With j of the second sample's n draws below x, Σ |x − x′| = (2j − n) x + Σ x′ − 2 Σ below. All is measured from
	// y, which keeps the digits of a narrow forecast.
	var spread, sumBelow float64
	j := 0
	for _, x := range first {
		for ; j < len(second) && second[j] < x; j++ {
			sumBelow += second[j] - y
		}
		distance += math.Abs(x - y)
		spread += float64(2*j-len(second))*(x-y) + sumOfSecond - 2*sumBelow
	}
	return distance/float64(len(first)+len(second)) - spread/float64(2*len(first)*len(second))
}
