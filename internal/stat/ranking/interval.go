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

// intervalBuckets is about how many buckets the values are divided among: the most whose numbers fit a kernel's key.
const intervalBuckets = 1 << 13

// Interval returns the 5%, 50% and 95% quantiles, as [Quantile] defines them, and how many values are positive.
// There must be at least one value. It sorts only the few values around those quantiles, and leaves the values as
// they are.
func (s *Sorter) Interval(values []float64) (quantiles Quantiles, positive int) {
	leastPositive, largest := kernel.Extremes(values)
	return s.IntervalWithin(values, leastPositive, largest)
}

// IntervalWithin is [Sorter.Interval] for a caller that already knows the least positive value and the largest.
// If the largest is 0, leastPositive is ignored.
func (s *Sorter) IntervalWithin(values []float64, leastPositive, largest float64) (quantiles Quantiles, positive int) {
	b, zeros := s.setKeys(values, leastPositive, largest)
	found := s.quantiles(values, b, zeros, 0, intervalLevels)
	return Quantiles{Q05: found[0], Q50: found[1], Q95: found[2]}, len(values) - zeros
}

// setKeys notes each value's bucket in s.keys, and counts the zeros.
func (s *Sorter) setKeys(values []float64, leastPositive, largest float64) (b buckets, zeros int) {
	b = bucketsBetween(math.Float64bits(leastPositive), math.Float64bits(largest), intervalBuckets)
	s.keys = kernel.Keys(s.keys, values, b.low, b.shift)
	return b, kernel.CountBelow(s.keys, [3]uint16{1})[0]
}

// quantiles returns those at three levels, with so many of the least values left out. It narrows a bracket around
// each by counting keys, which is faster than a histogram of them, and sorts what the brackets hold.
func (s *Sorter) quantiles(values []float64, b buckets, zeros, leftOut int, levels [3]float64) (found [3]float64) {
	first := cut{bucket: 1, below: zeros}
	last := cut{bucket: b.count, below: len(values)}
	var brackets [3]bracket
	for q, level := range levels {
		at := positionOf(level, len(values)-leftOut)
		at.below += leftOut
		at.above += leftOut
		brackets[q] = bracket{at: at, low: first, high: last, end: last}
	}
	s.narrow(&brackets)

	var ranges [3][2]uint16
	for q := range brackets {
		if brackets[q].at.above >= zeros {
			ranges[q] = [2]uint16{uint16(brackets[q].low.bucket), uint16(brackets[q].end.bucket)}
		}
	}
	if ranges == [3][2]uint16{} {
		return found
	}
	s.gathered = kernel.Gather(s.gathered[:0], values, s.keys, &ranges)
	s.Sort(s.gathered)

	for q := range brackets {
		start, _ := slices.BinarySearch(s.gathered, b.least(brackets[q].low.bucket))
		valueAt := func(rank int) float64 {
			if rank < zeros {
				return 0
			}
			return s.gathered[start+rank-brackets[q].low.below]
		}
		at := brackets[q].at
		found[q] = at.between(valueAt(at.below), valueAt(at.above))
	}
	return found
}

// narrow moves the brackets' ends inward, with one pass over the keys for a step of all three.
func (s *Sorter) narrow(brackets *[3]bracket) {
	for {
		var probes [3]uint16
		for q := range brackets {
			probes[q] = brackets[q].probe()
		}
		if probes == [3]uint16{} {
			return
		}
		for q, below := range kernel.CountBelow(s.keys, probes) {
			for other := range brackets { // a cut may serve any of them
				brackets[other].learn(cut{bucket: int(probes[q]), below: below})
			}
		}
	}
}

// cut is the start of a bucket, and how many values lie below it.
type cut struct{ bucket, below int }

// bracket is a run of buckets around a quantile.
type bracket struct {
	at        position
	low, high cut // the draw below the quantile lies between these, unless it is 0
	end       cut // the draw above it lies before this one
}

// Both are tuned for speed, and change no result.
const (
	// fewInBracket is the number of values at which sorting them is cheaper than another pass.
	fewInBracket = 16
	// leastStep is the part of a bracket that a probe keeps from either end, so that skewed values cannot stall it.
	leastStep = 1.0 / 8
)

// probe returns the bucket at which to cut next, as if the values were spread evenly, or 0 if no cut is needed.
func (b *bracket) probe() uint16 {
	held, width := b.high.below-b.low.below, b.high.bucket-b.low.bucket
	if held <= fewInBracket || width == 1 || b.at.above < b.low.below {
		return 0
	}
	part := min(max(float64(b.at.above-b.low.below)/float64(held), leastStep), 1-leastStep)
	return uint16(b.low.bucket + max(int(part*float64(width)), 1))
}

// learn moves whichever ends the cut improves. One that parts the two draws moves high, but not end.
func (b *bracket) learn(c cut) {
	if c.bucket <= b.low.bucket || c.bucket >= b.end.bucket {
		return
	}
	if c.below <= max(b.at.below, b.low.below) {
		b.low = c
		return
	}
	if c.below > b.at.above {
		b.end = c
	}
	if c.bucket < b.high.bucket {
		b.high = c
	}
}
