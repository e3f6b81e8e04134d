package ensemble

import (
	"math"
	"math/bits"
	"slices"
)

// Orderer sorts and selects among non-negative numbers in linear time. Their bits rise with their
// value, roughly as its logarithm, so the leading bits spread draws of any scale evenly over buckets.
type Orderer struct {
	scratch, chosen []float64
	counts          []int32
}

const (
	fewValues   = 20 // insertion sort is quicker below this
	mostBuckets = 1 << 11
)

// buckets maps a positive value to 1 + (bits − low) >> shift, and 0 to 0.
type buckets struct {
	low   uint64
	shift uint
	count int
}

func bucketsFor(values []float64, wanted int) buckets {
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, v := range values {
		b := math.Float64bits(v)
		low, high = min(low, b-1), max(high, b) // 0 wraps round, out of the way
	}
	return bucketsBetween(low+1, high, wanted)
}

func bucketsBetween(low, high uint64, wanted int) buckets {
	if high == 0 {
		return buckets{low: 1, count: 2}
	}
	shift := uint(max(bits.Len64(high-low)-bits.Len(uint(wanted)), 0))
	return buckets{low, shift, 2 + int((high-low)>>shift)}
}

func (b buckets) of(v float64) int {
	offset := int64(math.Float64bits(v) - b.low)
	return int(max(offset>>(b.shift&63), -1) + 1)
}

// Sort sorts in place.
func (o *Orderer) Sort(values []float64) {
	o.spread(values, 0)
	insertionSort(values)
}

// spread leaves every value within a few places of its own.
func (o *Orderer) spread(values []float64, base int) {
	if len(values) <= fewValues {
		return
	}
	b := bucketsFor(values, min(len(values), mostBuckets))
	o.counts = slices.Grow(o.counts[:base], b.count)[:base+b.count]
	ends := o.counts[base:]
	clear(ends)
	o.scratch = append(o.scratch[:0], values...)
	for _, v := range values {
		ends[b.of(v)]++
	}
	start, largest := int32(0), int32(0)
	for i, count := range ends {
		ends[i], start = start, start+count
		largest = max(largest, count*int32(min(i, 1)))
	}
	for _, v := range o.scratch {
		i := b.of(v)
		values[ends[i]] = v
		ends[i]++
	}
	for i := 1; i < len(ends) && largest > fewValues && b.shift > 0; i++ {
		if ends[i]-ends[i-1] > fewValues {
			o.spread(values[ends[i-1]:ends[i]], base+b.count)
		}
	}
}

func insertionSort(values []float64) {
	for i := 1; i < len(values); i++ {
		v, k := values[i], i
		for ; k > 0 && values[k-1] > v; k-- {
			values[k] = values[k-1]
		}
		values[k] = v
	}
}

// position places quantile p among n sorted draws at p (n + 1), so that an interval between two
// quantiles holds a further draw as often as it claims (Hyndman and Fan's definition 6).
func position(p float64, n int) (below, above int, fraction float64) {
	at := min(max(p*float64(n+1)-1, 0), float64(n-1))
	return int(at), min(int(at)+1, n-1), at - math.Floor(at)
}

// Quantile reads a quantile from sorted draws.
func Quantile(sorted []float64, p float64) float64 {
	below, above, fraction := position(p, len(sorted))
	return sorted[below] + fraction*(sorted[above]-sorted[below])
}

// Interval returns the 5%, 50% and 95% quantiles, and how many values are positive. It sorts only the
// buckets that hold those quantiles, and leaves the values as they are.
func (o *Orderer) Interval(values []float64) (quantiles [3]float64, positive int) {
	return o.interval(values, bucketsFor(values, mostBuckets/2))
}

func (o *Orderer) interval(values []float64, b buckets) (quantiles [3]float64, positive int) {
	var counts [mostBuckets + 2]int32
	for _, v := range values {
		counts[b.of(v)]++
	}
	var wanted [mostBuckets + 2]uint8
	var places [6]int // of each needed draw among the kept ones; -1 for a zero
	var fractions [3]float64
	bucket, before, kept := 0, 0, 0
	ranks := [6]int{}
	for q, p := range [3]float64{0.05, 0.5, 0.95} {
		ranks[2*q], ranks[2*q+1], fractions[q] = position(p, len(values))
	}
	for i := range ranks {
		if ranks[i] < before { // with very few draws, neighbouring quantiles share them
			places[i] = places[slices.Index(ranks[:], ranks[i])]
			continue
		}
		for ; before+int(counts[bucket]) <= ranks[i]; bucket++ {
			before, kept = before+int(counts[bucket]), kept+int(wanted[bucket])*int(counts[bucket])
		}
		if places[i] = -1; bucket > 0 {
			wanted[bucket], places[i] = 1, kept+ranks[i]-before
		}
	}
	o.chosen = slices.Grow(o.chosen[:0], len(values)+1)
	chosen, n := o.chosen[:len(values)+1], 0
	if bucket > 0 {
		for _, v := range values {
			chosen[n] = v
			n += int(wanted[b.of(v)])
		}
		o.Sort(chosen[:n])
	}
	at := func(i int) float64 {
		if places[i] < 0 {
			return 0
		}
		return chosen[places[i]]
	}
	for q := range quantiles {
		quantiles[q] = at(2*q) + fractions[q]*(at(2*q+1)-at(2*q))
	}
	return quantiles, len(values) - int(counts[0])
}
