package kernel

import (
	"math"
	"math/bits"
)

// KeepFrom sets the values below the least to 0, and returns the sum of the others.
func KeepFrom(values []float64, least float64) (sum float64) {
	n := rowPart(len(values))
	if n > 0 {
		sum = keepFromAVX2(values[:n], least)
	}
	for i := n; i < len(values); i++ {
		if values[i] < least {
			values[i] = 0
		}
		sum += values[i]
	}
	return sum
}

// Divide divides each value by the divisor. Unlike a product with its inverse, that turns the divisor itself into 1.
func Divide(values []float64, divisor float64) {
	n := rowPart(len(values))
	if n > 0 {
		divideAVX2(values[:n], divisor)
	}
	for i := n; i < len(values); i++ {
		values[i] /= divisor
	}
}

// MarkPositive sets bit i % 64 of marks[i / 64], and adds 1 to counts[i], for each positive values[i].
// The marks must be clear beforehand.
func MarkPositive(marks []uint64, counts, values []float64) {
	n := rowPart(len(values))
	if n > 0 {
		markPositiveAVX2(marks[:(n+63)/64], counts[:n], values[:n])
	}
	for i := n; i < len(values); i++ {
		if values[i] > 0 {
			marks[i/64] |= 1 << (i % 64)
			counts[i]++
		}
	}
}

// CommonBits sets each dst[k] to the number of bits that a set shares with the chosen[k]-th of the sets, which lie one
// after another. All are equally long, by a positive multiple of four words. chosen must ascend, from 0 at least.
func CommonBits(dst []float64, sets, set []uint64, chosen []int) {
	if len(chosen) == 0 {
		return
	}
	dst = dst[:len(chosen)]
	sets = sets[:(chosen[len(chosen)-1]+1)*len(set)]
	if useAVX2 {
		commonBitsAVX2(dst, sets, set, chosen)
		return
	}
	for k, other := range chosen {
		count := 0
		for w, word := range set {
			count += bits.OnesCount64(word & sets[other*len(set)+w])
		}
		dst[k] = float64(count)
	}
}

// Gaps sets each dst[i] to a[i] − b[i], and returns Σ |dst[i]|.
func Gaps(dst, a, b []float64) (sum float64) {
	n := rowPart(len(dst))
	if n > 0 {
		sum = gapsAVX2(dst[:n], a[:n], b[:n])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = a[i] - b[i]
		sum += math.Abs(dst[i])
	}
	return sum
}

// RootGaps sets each dst[i] to √a[i] − b[i], and returns Σ dst[i]².
func RootGaps(dst, a, b []float64) (sum float64) {
	n := rowPart(len(dst))
	if n > 0 {
		sum = rootGapsAVX2(dst[:n], a[:n], b[:n])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = math.Sqrt(a[i]) - b[i]
		sum += dst[i] * dst[i]
	}
	return sum
}

// rowPart is vectorPart for the kernels of this file, which take eight elements at a time.
func rowPart(n int) int {
	if !useAVX2 {
		return 0
	}
	return n - n%8
}
