package scoring

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/sampling"
)

// gainReplicates is the size of the bootstrap: a round number that leaves 50 replicates beyond each end.
const gainReplicates = 2000

// gainTail is the chance beyond each end of a 95% interval.
const gainTail = 0.025

// fewestUnits is how many exporters, or else periods that share no year, an interval needs. Four can all favour one of
// two equal forecasts with a chance of 1 in 16, and five with 1 in 32, which is near gainTail.
const fewestUnits = 5

// Pair holds two forecasts' scores for one exporter from one origin.
type Pair struct {
	Exporter     int     // its number, from 0
	Weight       float64 // how much it counts; positive
	Score, Rival float64 // as shares of its sales, times Weight
}

// Comparison holds two forecasts' scores at one horizon.
type Comparison struct {
	ByOrigin  [][]Pair // in order of time; there is at least one origin, and each has a pair
	Exporters int      // how many there are to resample; an exporter need not have a pair at every origin, or at any
	Horizon   int      // in years
}

// Gain returns the share of the rival's mean score that the forecast saves, 1 − [Ratio] of the two, where the mean is
// over exporters and then over origins. It is also called the skill score: 0 for a forecast as good as the rival, 1 for
// a perfect one, and negative for a worse one.
func (c Comparison) Gain() float64 {
	origins := make([]int, len(c.ByOrigin))
	for t := range origins {
		origins[t] = t
	}
	return c.byExporter().total(origins, slices.Repeat([]float64{1}, c.Exporters)).gain()
}

func (p Pair) gain() float64 {
	return 1 - Ratio(p.Score, p.Rival, p.Weight)
}

// GainInterval returns a 95% interval for the gain. It is NaN if there is too little to resample, or if its lower end
// would be a ratio over a negligible error.
//
// It is a percentile bootstrap that resamples exporters and origins independently, since scores go together both
// within an exporter and within a year. Origins less than a horizon apart share years, so they are taken in circular
// blocks of that length (Politis and Romano 1992). A block holds at most half the origins: one as long as all of them
// would give the same sample every time.
func GainInterval(c Comparison, stream *sampling.Stream) (low, high float64) {
	gain := c.Gain()
	factor, isEnough := c.widening()
	if !isEnough || math.IsNaN(gain) {
		return math.NaN(), math.NaN()
	}

	gains := c.resampleGains(stream)
	slices.Sort(gains)
	low = stat.Quantile(gainTail, stat.Empirical, gains, nil)
	high = stat.Quantile(1-gainTail, stat.Empirical, gains, nil)
	if math.IsInf(low, -1) {
		return math.NaN(), math.NaN()
	}
	low -= (factor - 1) * (gain - low)
	high += (factor - 1) * (high - gain)
	return low, min(high, 1)
}

// widening returns the factor by which to stretch the percentile interval, and whether there is enough to resample.
//
// Resampling both exporters and origins counts their noise more than once, which errs on the wide side. Where the
// interval rests on n of one kind alone, percentiles are too narrow. They are stretched to Student's interval for a
// mean: by √(n / (n − 1)) · t / z, where t is its quantile on n − 1 degrees of freedom, and z the normal one.
func (c Comparison) widening() (factor float64, isEnough bool) {
	scored := map[int]bool{}
	for _, pair := range slices.Concat(c.ByOrigin...) {
		scored[pair.Exporter] = true
	}

	n := float64(len(scored))
	switch {
	case len(scored) < fewestUnits:
		n = float64(len(c.ByOrigin) / c.Horizon)
	case len(c.ByOrigin) > 1:
		return 1, true
	}
	if n < fewestUnits {
		return 0, false
	}
	t := distuv.StudentsT{Mu: 0, Sigma: 1, Nu: n - 1}.Quantile(gainTail)
	return math.Sqrt(n/(n-1)) * t / distuv.UnitNormal.Quantile(gainTail), true
}

// resampleGains leaves out a resample that holds no scored exporter. Against a rival without error, the gain is −∞.
func (c Comparison) resampleGains(stream *sampling.Stream) []float64 {
	blockLength := min(c.Horizon, max(len(c.ByOrigin)/2, 1))
	copies := make([]float64, c.Exporters)
	origins := make([]int, len(c.ByOrigin))

	scores := c.byExporter()
	gains := make([]float64, 0, gainReplicates)
	for range gainReplicates {
		resampleCounts(copies, stream)
		resampleBlocks(origins, blockLength, stream)
		total := scores.total(origins, copies)
		gain := total.gain()
		if math.IsNaN(gain) {
			gain = math.Inf(-1)
		}
		if total.Weight > 0 {
			gains = append(gains, gain)
		}
	}
	return gains
}

// pairColumns holds, for each origin, every exporter's part in its mean pair. A resample is then a few dot products.
type pairColumns []struct {
	weights, scores, rivals []float64
}

func (c Comparison) byExporter() pairColumns {
	columns := make(pairColumns, len(c.ByOrigin))
	for t, pairs := range c.ByOrigin {
		own := &columns[t]
		own.weights = make([]float64, c.Exporters)
		own.scores = make([]float64, c.Exporters)
		own.rivals = make([]float64, c.Exporters)
		n := float64(len(pairs))
		for _, pair := range pairs {
			own.weights[pair.Exporter] += pair.Weight / n
			own.scores[pair.Exporter] += pair.Score / n
			own.rivals[pair.Exporter] += pair.Rival / n
		}
	}
	return columns
}

// total sums the mean pairs of some origins, counting each exporter as often as it has copies.
func (c pairColumns) total(origins []int, copies []float64) Pair {
	var total Pair
	for _, t := range origins {
		total.Weight += kernel.Dot(copies, c[t].weights)
		total.Score += kernel.Dot(copies, c[t].scores)
		total.Rival += kernel.Dot(copies, c[t].rivals)
	}
	return total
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
