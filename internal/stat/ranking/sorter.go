package ranking

import (
	"math"
	"math/bits"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// Sorter sorts and selects among non-negative numbers in linear time. Their bits rise with their
// value, roughly as its logarithm, so the leading bits spread draws of any scale evenly over buckets.
type Sorter struct {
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
func (o *Sorter) Sort(values []float64) {
	o.spread(values, 0)
	insertionSort(values)
}

// spread leaves every value within a few places of its own.
func (o *Sorter) spread(values []float64, base int) {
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
func (o *Sorter) Interval(values []float64) (quantiles [3]float64, positive int) {
	return o.interval(values, bucketsFor(values, mostBuckets/2))
}

// IntervalWithin is Interval for a caller that already knows the least positive value and the largest.
func (o *Sorter) IntervalWithin(values []float64, leastPositive, largest float64) (quantiles [3]float64, positive int) {
	return o.interval(values, bucketsBetween(math.Float64bits(leastPositive), math.Float64bits(largest), mostBuckets/2))
}

func (o *Sorter) interval(values []float64, b buckets) (quantiles [3]float64, positive int) {
	var all [kernel.Lanes + mostBuckets]int32
	kernel.Histogram(all[:], values, b.low, b.shift)
	zeros, counts := 0, all[kernel.Lanes:][:b.count-1]
	for _, count := range all[:kernel.Lanes] {
		zeros += int(count)
	}
	// A range of buckets is gathered for each quantile. skipped counts the values below it that are not.
	ranges, skipped := [3][2]float64{{1, 0}, {1, 0}, {1, 0}}, [3]int{}
	bucket, before, gathered := 0, zeros, 0 // before counts the values below the bucket
	taken := -1                             // the last bucket gathered
	for q, p := range levels {
		below, above, _ := position(p, len(values))
		if above < zeros {
			continue
		}
		for ; before+int(counts[bucket]) <= below; bucket++ {
			before += int(counts[bucket])
		}
		last, through := bucket, before+int(counts[bucket])
		for ; through <= above; through += int(counts[last]) {
			last++
		}
		for taken = max(taken, bucket-1); taken < last; taken++ {
			gathered += int(counts[taken+1])
		}
		skipped[q] = through - gathered
		ranges[q] = [2]float64{math.Float64frombits(b.low + uint64(bucket)<<b.shift), math.Float64frombits(min(b.low+uint64(last+1)<<b.shift-1, math.Float64bits(math.MaxFloat64)))}
	}
	room := len(values) + kernel.Lanes
	o.chosen = slices.Grow(o.chosen[:0], room)[:room]
	if gathered > 0 {
		o.Sort(o.chosen[:kernel.Gather(o.chosen, values, &ranges)])
	}
	for q, p := range levels {
		at := func(rank int) float64 {
			if rank < zeros {
				return 0
			}
			return o.chosen[rank-skipped[q]]
		}
		below, above, fraction := position(p, len(values))
		quantiles[q] = at(below) + fraction*(at(above)-at(below))
	}
	return quantiles, len(values) - zeros
}

var levels = [3]float64{0.05, 0.5, 0.95}
