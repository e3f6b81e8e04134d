package kernel

import (
	"math"
	"math/bits"
	"slices"
)

// A key stands for a non-negative number in 15 bits, and never falls as the number rises. Four share a word, so a
// vector compares four times as many keys as numbers.
const (
	// KeyLimit is above every key.
	KeyLimit = 1<<15 - 1

	keysPerWord = 4
	keyBits     = 16
	everyKey    = 0x0001_0001_0001_0001 // a 1 in the place of each key of a word
)

// Keys returns the keys of non-negative values, in the memory of dst if that is enough. A word has a key from each
// quarter of the values, and the words make whole runs.
//
// The key of 0 is 0, and that of a positive value is 1 + (bits − low) >> shift. low must be at most the bits of every
// positive value, and the shift large enough to keep keys below KeyLimit. Spare places are filled with KeyLimit.
func Keys(dst []uint64, values []float64, low uint64, shift uint) []uint64 {
	base := low - 1<<shift // may wrap round, as the difference then does too
	quarter := quarterOf(values)
	words := (quarter + WordsPerRun - 1) / WordsPerRun * WordsPerRun
	dst = slices.Grow(dst[:0], words)[:words]

	n := vectorPart(max(len(values)-(keysPerWord-1)*quarter, 0))
	if n > 0 {
		keysAVX2(dst[:n], values, quarter, base, uint64(shift))
	}
	for w := n; w < quarter; w++ {
		word := uint64(0)
		for place := range keysPerWord {
			key := uint64(KeyLimit)
			i := place*quarter + w
			if i < len(values) {
				key = (math.Float64bits(values[i]) - base) >> shift
				if values[i] == 0 {
					key = 0
				}
			}
			word |= key << (place * keyBits)
		}
		dst[w] = word
	}
	for w := quarter; w < words; w++ {
		dst[w] = KeyLimit * everyKey
	}
	return dst
}

func quarterOf(values []float64) int { return (len(values) + keysPerWord - 1) / keysPerWord }

// keysBelow has a 1 in the place of each of a word's keys that is below the limit. Subtracting the key from
// KeyLimit + limit leaves bit 15 set just then.
func keysBelow(word uint64, limit uint16) uint64 {
	return ((KeyLimit+uint64(limit))*everyKey - word) >> (keyBits - 1) & everyKey
}

// asMarks lines up the four bits of a result of keysBelow.
func asMarks(places uint64) uint64 {
	const toTopFour = 1<<60 | 1<<45 | 1<<30 | 1<<15
	return places * toTopFour >> (64 - keysPerWord)
}

// wordsPerCount is how many words are counted at a time, so that no count overflows its 16 bits.
const wordsPerCount = 1 << 13

// CountBelow returns how many of the keys from Keys lie below each of three limits, which are at most KeyLimit.
func CountBelow(keys []uint64, limits [3]uint16) (counts [3]int) {
	for len(keys) > 0 {
		part := keys[:min(len(keys), wordsPerCount)]
		keys = keys[len(part):]

		var byLane [3][Lanes]uint64
		if useAVX2 {
			countBelowAVX2(part, &limits, &byLane)
		} else {
			for _, word := range part {
				byLane[0][0] += keysBelow(word, limits[0])
				byLane[1][0] += keysBelow(word, limits[1])
				byLane[2][0] += keysBelow(word, limits[2])
			}
		}
		for k := range counts {
			sums := byLane[k][0] + byLane[k][1] + byLane[k][2] + byLane[k][3]
			counts[k] += int(sums * everyKey >> (64 - keyBits)) // the top place gathers all four
		}
	}
	return counts
}

// Gather appends to dst the values whose keys lie in any of three ranges, in no useful order. A range runs from its
// first key to just before its second, which is at most KeyLimit. The keys are those that Keys gave for the values.
func Gather(dst, values []float64, keys []uint64, ranges *[3][2]uint16) []float64 {
	quarter := quarterOf(values)
	var marks [32]uint64 // a few runs at a time
	for start := 0; start < len(keys); start += len(marks) * WordsPerRun {
		runs := min(len(marks), (len(keys)-start)/WordsPerRun)
		markWithin(marks[:runs], keys[start:][:runs*WordsPerRun], ranges)
		for run, word := range marks[:runs] {
			for ; word != 0; word &= word - 1 {
				k := run*RunLength + bits.TrailingZeros64(word)
				dst = append(dst, values[k%keysPerWord*quarter+start+k/keysPerWord])
			}
		}
	}
	return dst
}

func markWithin(dst, keys []uint64, ranges *[3][2]uint16) {
	if useAVX2 {
		markWithinAVX2(dst, keys, ranges)
		return
	}

	clear(dst)
	for w, word := range keys {
		within := uint64(0)
		for _, ends := range ranges {
			within |= keysBelow(word, ends[0]) ^ keysBelow(word, ends[1])
		}
		dst[w/WordsPerRun] |= asMarks(within) << (w % WordsPerRun * keysPerWord)
	}
}
