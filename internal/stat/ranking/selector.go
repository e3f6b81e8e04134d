package ranking

import (
	"math"
	"slices"

	"tradeurn/internal/stat/kernel/single"
)

// All are tuned for speed, and change no result.
const (
	// fewToSelect is the most values that are put in order by comparing every pair, with no further partition.
	fewToSelect = 48
	// pivotSample is how many values a pivot is chosen from.
	pivotSample = single.Lanes
)

// Selector selects among finite, non-negative numbers in single precision, by partitions that a vector
// makes without branching. The zero value is ready. It keeps its buffers between calls, so it serves one goroutine.
type Selector struct {
	lower, upper []float32
	few          [fewToSelect]float32
	ranks        [fewToSelect]int32
	sorted       [fewToSelect]uint32 // as bits
}

// FiveQuantiles returns the 5%, 25%, 50%, 75% and 95% quantiles, as [Quantile] defines them, of at least one value.
// It leaves the values as they are.
func (s *Selector) FiveQuantiles(values []float32) (quantiles [5]float64) {
	levels := [...]float64{0.05, 0.25, 0.5, 0.75, 0.95}
	var room [2 * len(levels)]int
	ranks := room[:0]
	for _, level := range levels {
		at := positionOf(level, len(values))
		ranks = append(ranks, at.below, at.above)
	}
	slices.Sort(ranks) // among very few values the pairs overlap

	var found [len(room)]float64
	s.pick(found[:], ranks, values)
	for q, level := range levels {
		at := positionOf(level, len(values))
		quantiles[q] = at.between(found[slices.Index(ranks, at.below)], found[slices.Index(ranks, at.above)])
	}
	return quantiles
}

func (s *Selector) pick(found []float64, ranks []int, values []float32) {
	s.lower = slices.Grow(s.lower[:0], len(values))[:len(values)]
	s.upper = slices.Grow(s.upper[:0], len(values))[:len(values)]
	s.narrow(found, ranks, 0, values, s.lower, s.upper)
}

// narrow is Hoare's selection, for several ascending ranks at once. The values' own ranks start at first. They are
// parted into lower, which may be the values themselves, and upper; each side then works in what the other leaves free.
func (s *Selector) narrow(found []float64, ranks []int, first int, values, lower, upper []float32) {
	n := len(values)
	if len(ranks) == 0 {
		return
	}
	if n <= fewToSelect {
		sorted := s.sortFew(values)
		for k, rank := range ranks {
			found[k] = float64(math.Float32frombits(sorted[rank-first]))
		}
		return
	}

	pivot := s.pivot(values, ranks, first)
	below := single.Partition(lower, upper, values, pivot)
	isTied := below == 0
	if isTied { // the pivot is the least value, so its equals are split off instead
		below = single.Partition(upper, lower, upper[:n], math.Float32frombits(math.Float32bits(pivot)+1))
		lower, upper = upper, lower
	}
	split := 0
	for ; split < len(ranks) && ranks[split] < first+below; split++ {
		found[split] = float64(pivot)
	}
	if !isTied {
		s.narrow(found[:split], ranks[:split], first, lower[:below], lower[:below], upper[n-below:n])
	}
	s.narrow(found[split:], ranks[split:], first+below, upper[:n-below], upper[:n-below], lower[below:n])
}

// pivot aims between the middle two quantiles. With one left, it aims just beyond it, to shed the longer side.
func (s *Selector) pivot(values []float32, ranks []int, first int) float32 {
	const margin = 2 // places in the sample: about a standard deviation
	placeOf := func(rank int) int { return (rank - first) * pivotSample / len(values) }
	place := placeOf(ranks[0])
	switch {
	case ranks[len(ranks)-1]-ranks[0] > 1:
		middle := max(len(ranks)/4*2, 1)
		place = placeOf((ranks[middle-1] + ranks[middle]) / 2)
	case place < pivotSample/2:
		place = min(place+margin, pivotSample/2)
	default:
		place = max(place-margin, pivotSample/2)
	}

	stride := (len(values)/pivotSample - 1) | 1 // odd, so as not to keep step with draws that repeat
	sample := s.few[:pivotSample]
	for k := range sample {
		sample[k] = values[k*stride]
	}
	return math.Float32frombits(s.sortFew(sample)[place])
}

// sortFew returns the bits of the values in ascending order.
func (s *Selector) sortFew(values []float32) []uint32 {
	few := s.few[:copy(s.few[:], values)]
	single.Ranks(s.ranks[:], few)
	sorted := s.sorted[:len(few)]
	clear(sorted)
	for k, value := range few {
		sorted[s.ranks[k]] = math.Float32bits(value)
	}
	highest := uint32(0)
	for k, bits := range sorted { // equal values share a rank, and leave the next places empty
		highest = max(highest, bits)
		sorted[k] = highest
	}
	return sorted
}
