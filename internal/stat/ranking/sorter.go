package ranking

import "slices"

// Both are tuned for speed, and change no result.
const (
	// fewValues is the most values that are left to insertion sort.
	fewValues = 20
	// sortBuckets is about the most buckets that one pass spreads values over.
	sortBuckets = 1 << 11
)

// Sorter sorts and selects among finite, non-negative numbers in about linear time, by bucketing their leading bits.
// The zero value is ready for use. It keeps its buffers between calls, so it serves one goroutine.
type Sorter struct {
	unsorted []float64 // a copy of the values that are being spread
	gathered []float64 // the values near an interval's quantiles
	keys     []uint64  // of the values whose quantiles are sought
	counters []int32   // a stack, with one counter for each bucket at each depth of spread
}

// Sort puts the values in ascending order, in place.
func (s *Sorter) Sort(values []float64) {
	s.spread(values, 0)
	insertionSort(values)
}

// spread leaves every value within fewValues places of its own: it is a counting sort by bucket, repeated within
// crowded buckets. Its callers are using the first countersInUse counters.
func (s *Sorter) spread(values []float64, countersInUse int) {
	if len(values) <= fewValues {
		return
	}
	b := bucketsFor(values, min(len(values), sortBuckets))
	s.counters = slices.Grow(s.counters[:countersInUse], b.count)[:countersInUse+b.count]
	s.unsorted = append(s.unsorted[:0], values...)

	// A bucket's counter holds first its size, then its next free place, and so at last its end.
	ends := s.counters[countersInUse:]
	clear(ends)
	for _, value := range values {
		ends[b.of(value)]++
	}
	fullest := sizesToStarts(ends)
	for _, value := range s.unsorted {
		i := b.of(value)
		values[ends[i]] = value
		ends[i]++
	}

	if fullest <= fewValues || b.shift == 0 {
		return
	}
	for i := 1; i < len(ends); i++ {
		if ends[i]-ends[i-1] > fewValues {
			s.spread(values[ends[i-1]:ends[i]], countersInUse+b.count)
		}
	}
}

// sizesToStarts replaces each bucket's size by the sum of those before it.
// It returns the largest size but for the zeros', which need no sorting.
func sizesToStarts(counters []int32) int32 {
	start, fullest := counters[0], int32(0)
	counters[0] = 0
	for i := 1; i < len(counters); i++ {
		size := counters[i]
		counters[i] = start
		start += size
		fullest = max(fullest, size)
	}
	return fullest
}

func insertionSort(values []float64) {
	for i := 1; i < len(values); i++ {
		value, place := values[i], i
		for place > 0 && values[place-1] > value {
			values[place] = values[place-1]
			place--
		}
		values[place] = value
	}
}
