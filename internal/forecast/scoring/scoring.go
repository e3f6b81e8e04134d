// Package scoring judges a forecast, given as sorted draws, against what happened.
package scoring

import (
	"math"
	"sort"

	"tradeurn/internal/stat/ranking"
)

// CRPS returns E|X − y| − ½ E|X − X′| over distinct draws, which is unbiased at any number of
// them (Ferro 2014). For a single draw it is the absolute error.
func CRPS(sorted []float64, y float64) float64 {
	n := float64(len(sorted))
	distance, spread, weight := 0.0, 0.0, 1-n
	for _, x := range sorted {
		distance, spread, weight = distance+math.Abs(x-y), spread+weight*x, weight+2
	}
	return max(distance/n-spread/(n*max(n-1, 1)), 0)
}

// Brier returns the squared error of the chance of reaching a threshold, less what it owes to the
// number of draws (Ferro 2014).
func Brier(sorted []float64, threshold float64, happened bool) float64 {
	n := float64(len(sorted))
	chance := 1 - float64(sort.SearchFloat64s(sorted, threshold))/n
	miss := chance
	if happened {
		miss = 1 - chance
	}
	return miss*miss - chance*(1-chance)/max(n-1, 1)
}

// Covers reports whether the central interval of a level holds y.
func Covers(sorted []float64, level, y float64) bool {
	return ranking.Quantile(sorted, (1-level)/2) <= y && y <= ranking.Quantile(sorted, (1+level)/2)
}

// Rank returns the range of probability in which y falls among the draws.
func Rank(sorted []float64, y float64) (low, high float64) {
	below, notAbove := sort.SearchFloat64s(sorted, y), sort.SearchFloat64s(sorted, math.Nextafter(y, math.Inf(1)))
	return float64(below) / float64(len(sorted)+1), float64(notAbove+1) / float64(len(sorted)+1)
}

// PITBins is the number of bins of a PIT histogram.
const PITBins = 20

// PIT is a histogram of ranks. It is flat for a calibrated forecast.
type PIT [PITBins]float64

// Add spreads one outcome evenly over its range of ranks (Czado, Gneiting and Held 2009).
func (h *PIT) Add(sorted []float64, y float64) {
	low, high := Rank(sorted, y)
	low, high = low*PITBins, high*PITBins
	for bin := int(low); bin < PITBins && float64(bin) < high; bin++ {
		h[bin] += (min(high, float64(bin+1)) - max(low, float64(bin))) / (high - low)
	}
}
