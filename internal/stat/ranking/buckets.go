package ranking

import (
	"math"
	"math/bits"
)

// buckets divides non-negative numbers by their leading bits. The bits of a float64 rise with its value, roughly as
// its logarithm, so draws of any scale spread evenly.
//
// Bucket 0 holds the zeros. A positive value goes to bucket 1 + (bits − low) >> shift.
type buckets struct {
	low   uint64 // the bits of the least positive value
	shift uint   // with 0, each bucket holds one value only
	count int    // with the zeros' bucket
}

// bucketsFor returns buckets that span the values: about the wanted number, and at most twice that for positive ones.
func bucketsFor(values []float64, wanted int) buckets {
	belowLow, high := uint64(math.MaxUint64), uint64(0)
	for _, value := range values {
		valueBits := math.Float64bits(value)
		belowLow = min(belowLow, valueBits-1) // 0 wraps round, out of the way
		high = max(high, valueBits)
	}
	return bucketsBetween(belowLow+1, high, wanted)
}

// bucketsBetween is bucketsFor, given the bits of the least positive value and of the largest.
func bucketsBetween(low, high uint64, wanted int) buckets {
	if high == 0 {
		return buckets{low: 1, count: 2}
	}
	shift := uint(max(bits.Len64(high-low)-bits.Len(uint(wanted)), 0))
	return buckets{low: low, shift: shift, count: 2 + int((high-low)>>shift)}
}

// of returns a value's bucket, without a branch.
func (b buckets) of(value float64) int {
	offset := int64(math.Float64bits(value) - b.low) // negative for 0
	return int(max(offset>>(b.shift&63), -1) + 1)    // the mask spares the compiler's check for a long shift
}

// least returns the least number in a bucket other than the zeros'.
func (b buckets) least(bucket int) float64 {
	return math.Float64frombits(b.low + uint64(bucket-1)<<b.shift)
}
