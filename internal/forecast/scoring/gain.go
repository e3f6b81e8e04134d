package scoring

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/sampling"
)

// gainReplicates is the size of the bootstrap: a round number that leaves 50 replicates beyond each end.
const gainReplicates = 2000

// The ends of a 95% interval.
const (
	gainLowerTail = 0.025
	gainUpperTail = 0.975
)

// Gain returns the share of a rival's score that a forecast saves, 1 − score / rival. It is also called the skill
// score: 0 for a forecast as good as the rival, 1 for a perfect one, and negative for a worse one.
func Gain(score, rival float64) float64 {
	return 1 - score/rival
}

// Pair holds two forecasts' scores for one exporter from one origin.
type Pair struct {
	Exporter     int     // its number, from 0
	Score, Rival float64 // in one unit, and not negative
}

// Comparison holds two forecasts' scores at one horizon.
type Comparison struct {
	ByOrigin  [][]Pair // in order of time; there is at least one origin, and each has a pair
	Exporters int      // how many there are to resample; an exporter need not have a pair at every origin, or at any
	Horizon   int      // in years
}

// GainInterval returns a 95% interval for the [Gain] in mean score, where the mean is over exporters and then over
// origins. It is NaN if the rival never errs.
//
// It is a percentile bootstrap that resamples exporters and origins independently, since scores go together both
// within an exporter and within a year. Origins less than a horizon apart share years, so they are taken in circular
// blocks of that length (Politis and Romano 1992). A block holds at most half the origins: one as long as all of them
// would give the same sample every time.
func GainInterval(c Comparison, stream *sampling.Stream) (low, high float64) {
	blockLength := min(c.Horizon, max(len(c.ByOrigin)/2, 1))
	copies := make([]float64, c.Exporters)
	origins := make([]int, len(c.ByOrigin))

	var gains []float64
	for range gainReplicates {
		resampleCounts(copies, stream)
		resampleBlocks(origins, blockLength, stream)
		score, rival := c.totals(origins, copies)
		if rival > 0 {
			gains = append(gains, Gain(score, rival))
		}
	}
	if len(gains) == 0 {
		return math.NaN(), math.NaN()
	}

	slices.Sort(gains)
	low = stat.Quantile(gainLowerTail, stat.Empirical, gains, nil)
	high = stat.Quantile(gainUpperTail, stat.Empirical, gains, nil)
	return low, high
}

// totals sums the mean scores of some origins, counting each exporter as often as it has copies.
func (c Comparison) totals(origins []int, copies []float64) (score, rival float64) {
	for _, t := range origins {
		pairs := c.ByOrigin[t]
		for _, pair := range pairs {
			weight := copies[pair.Exporter] / float64(len(pairs))
			score += weight * pair.Score
			rival += weight * pair.Rival
		}
	}
	return score, rival
}

// resampleCounts draws len(copies) of as many items with replacement, and writes how often each was drawn.
func resampleCounts(copies []float64, stream *sampling.Stream) {
	clear(copies)
	for range copies {
		copies[stream.IntN(len(copies))]++
	}
}

// resampleBlocks fills indices with runs of consecutive ones. A run begins anywhere, and wraps round at the end.
func resampleBlocks(indices []int, blockLength int, stream *sampling.Stream) {
	n := len(indices)
	for block := range slices.Chunk(indices, blockLength) {
		first := stream.IntN(n)
		for k := range block {
			block[k] = (first + k) % n
		}
	}
}
