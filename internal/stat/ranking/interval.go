package ranking

import (
	"math"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// Quantiles are a median and the ends of a central 90% interval.
type Quantiles struct {
	Q05, Q50, Q95 float64 // in the unit of the values
}

// intervalLevels are the levels of a 90% interval's ends and of the median, in ascending order.
var intervalLevels = [3]float64{0.05, 0.5, 0.95}

// intervalBuckets is about how many buckets the values are counted in. It is tuned for speed, and changes no result.
const intervalBuckets = 1 << 10

// Interval returns the 5%, 50% and 95% quantiles, as [Quantile] defines them, and how many values are positive.
// There must be at least one value. It sorts only the buckets that hold those quantiles, and leaves the values as
// they are.
func (s *Sorter) Interval(values []float64) (quantiles Quantiles, positive int) {
	return s.interval(values, bucketsFor(values, intervalBuckets))
}

// IntervalWithin is [Sorter.Interval] for a caller that already knows the least positive value and the largest.
// If the largest is 0, leastPositive is ignored.
func (s *Sorter) IntervalWithin(values []float64, leastPositive, largest float64) (quantiles Quantiles, positive int) {
	b := bucketsBetween(math.Float64bits(leastPositive), math.Float64bits(largest), intervalBuckets)
	return s.interval(values, b)
}

// FiveQuantiles is [Sorter.Interval] for the 5%, 25%, 50%, 75% and 95% quantiles.
func (s *Sorter) FiveQuantiles(values []float64) [5]float64 {
	var h histogram
	leastPositive, largest := kernel.Extremes(values)
	h.count(values, bucketsBetween(math.Float64bits(leastPositive), math.Float64bits(largest), intervalBuckets))
	outer := s.quantiles(values, &h, intervalLevels)
	inner := s.quantiles(values, &h, [3]float64{0.25, 0.75, 0.75})
	return [5]float64{outer[0], inner[0], outer[1], inner[1], outer[2]}
}

func (s *Sorter) interval(values []float64, b buckets) (quantiles Quantiles, positive int) {
	var h histogram
	h.count(values, b)
	found := s.quantiles(values, &h, intervalLevels)
	return Quantiles{Q05: found[0], Q50: found[1], Q95: found[2]}, len(values) - h.zeros
}

// histogram counts values by their buckets.
type histogram struct {
	buckets buckets
	counts  [kernel.Lanes + 2*intervalBuckets]int32 // as kernel.Histogram lays them out
	zeros   int
}

func (h *histogram) count(values []float64, b buckets) {
	h.buckets = b
	kernel.Histogram(h.counts[:], values, b.low, b.shift)
	for _, count := range h.counts[:kernel.Lanes] {
		h.zeros += int(count)
	}
}

// quantiles returns those at three levels, which must not descend.
func (s *Sorter) quantiles(values []float64, h *histogram, levels [3]float64) [3]float64 {
	chosen := selectBuckets(h.buckets, h.counts[kernel.Lanes:][:h.buckets.count-1], h.zeros, len(values), levels)
	if chosen.size > 0 {
		room := len(values) + kernel.Lanes
		s.gathered = slices.Grow(s.gathered[:0], room)[:room]
		count := kernel.Gather(s.gathered, values, &chosen.ranges)
		s.Sort(s.gathered[:count])
	}

	var found [3]float64
	for q, level := range levels {
		valueAt := func(rank int) float64 {
			if rank < h.zeros {
				return 0
			}
			return s.gathered[rank-chosen.skipped[q]]
		}
		at := positionOf(level, len(values))
		found[q] = at.between(valueAt(at.below), valueAt(at.above))
	}
	return found
}

// selection says which values must be sorted to read the quantiles. Its arrays follow their levels.
type selection struct {
	ranges  [3]kernel.Range // each holds the positive draws on either side of its quantile; they may overlap
	skipped [3]int          // how many values lie below the range and in no other
	size    int             // how many values lie in any range
}

// selectBuckets finds a run of buckets around each quantile of n values.
// Of these, so many are zeros, and counts is the histogram of the rest.
func selectBuckets(b buckets, counts []int32, zeros, n int, levels [3]float64) selection {
	var chosen selection
	first, belowFirst := 0, zeros // a run's first bucket, and how many values lie below it
	uncounted := 0                // the first bucket that is not yet in chosen.size, nor passed over
	for q, level := range levels {
		at := positionOf(level, n)
		if at.above < zeros {
			chosen.ranges[q] = kernel.Range{Low: 1, High: 0} // empty
			continue
		}

		for belowFirst+int(counts[first]) <= at.below {
			belowFirst += int(counts[first])
			first++
		}
		last, throughLast := first, belowFirst+int(counts[first])
		for throughLast <= at.above {
			last++
			throughLast += int(counts[last])
		}

		uncounted = max(uncounted, first)
		for uncounted <= last {
			chosen.size += int(counts[uncounted])
			uncounted++
		}
		chosen.ranges[q] = b.span(first, last)
		chosen.skipped[q] = throughLast - chosen.size
	}
	return chosen
}
