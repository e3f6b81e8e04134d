package scoring

import (
	"math"
	"sort"

	"tradeurn/internal/stat/ranking"
)

// Covers reports whether y lies in the central interval of a level, such as 0.9: between the quantiles
// (1 − level) / 2 and (1 + level) / 2, ends included.
func Covers(sorted []float64, level, y float64) bool {
	return ranking.Quantile(sorted, (1-level)/2) <= y && y <= ranking.Quantile(sorted, (1+level)/2)
}

// PITBins is the number of bins of a PIT histogram. With 20, the two outer ones hold what a 90% interval misses.
const PITBins = 20

// PIT is a histogram of the probability integral transform: of the outcomes' ranks in their forecasts, from 0 to 1 in
// bins of equal width. It is flat for a calibrated forecast, U-shaped for one that is too narrow, and humped for one
// that is too wide.
type PIT [PITBins]float64

// Add counts one outcome. Draws fix its rank only to a range, which is wide where many of them equal the outcome, so
// it is spread evenly over that range (Czado, Gneiting and Held 2009).
func (h *PIT) Add(sorted []float64, y float64) {
	lowRank, highRank := rankRange(sorted, y)
	low, high := lowRank*PITBins, highRank*PITBins
	for bin := int(low); bin < PITBins && float64(bin) < high; bin++ {
		overlap := min(high, float64(bin+1)) - max(low, float64(bin))
		h[bin] += overlap / (high - low)
	}
}

// rankRange returns the range of probability in which y falls. n draws leave n + 1 gaps, each as likely as another to
// hold a further draw, and y takes every gap that it touches.
func rankRange(sorted []float64, y float64) (low, high float64) {
	below := sort.SearchFloat64s(sorted, y)
	notAbove := sort.SearchFloat64s(sorted, math.Nextafter(y, math.Inf(1)))
	gaps := float64(len(sorted) + 1)
	return float64(below) / gaps, float64(notAbove+1) / gaps
}
