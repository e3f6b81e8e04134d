package kernel

import "math"

// A key stands for a non-negative number in 15 bits, and never falls as the number rises. Four share a word, so a
// vector compares four times as many keys as numbers.
const (
	// KeyLimit is above every key.
	KeyLimit = 1<<15 - 1

	keysPerWord = 4
	keyBits     = 16
	everyKey    = 0x0001_0001_0001_0001 // a 1 in the place of each key of a word
)

// Keys returns the keys of non-negative values, in no useful order. It uses the memory of dst if that is enough.
//
// The key of 0 is 0, and that of a positive value is 1 + (bits − low) >> shift. low must be at most the bits of every
// positive value, and the shift large enough to keep keys below KeyLimit. Spare places are filled with KeyLimit.
func Keys(dst []uint64, values []float64, low uint64, shift uint) []uint64 {
	base := low - 1<<shift // may wrap round, as the difference then does too
	words := (len(values) + keysPerWord - 1) / keysPerWord
	if cap(dst) < words {
		dst = make([]uint64, words)
	}
	dst = dst[:words]

	n := vectorPart(len(values) / keysPerWord)
	if n > 0 {
		keysAVX2(dst[:n], values[:n*keysPerWord], base, uint64(shift))
	}
	for w := n; w < words; w++ {
		word := uint64(KeyLimit * everyKey)
		for _, value := range values[w*keysPerWord : min((w+1)*keysPerWord, len(values))] {
			key := (math.Float64bits(value) - base) >> shift
			if value == 0 {
				key = 0
			}
			word = word<<keyBits | key
		}
		dst[w] = word
	}
	return dst
}

// wordsPerCount is how many words are counted at a time, so that no count overflows its 16 bits.
const wordsPerCount = 1 << 13

// CountBelow returns how many of the keys lie below each of three limits, which are at most KeyLimit.
func CountBelow(keys []uint64, limits [3]uint16) (counts [3]int) {
	for len(keys) > 0 {
		part := keys[:min(len(keys), wordsPerCount)]
		keys = keys[len(part):]

		var byLane [3][Lanes]uint64
		n := vectorPart(len(part))
		if n > 0 {
			countBelowAVX2(part[:n], &limits, &byLane)
		}
		for k, limit := range limits {
			sums := byLane[k][0] + byLane[k][1] + byLane[k][2] + byLane[k][3]
			raised := (KeyLimit + uint64(limit)) * everyKey // less a key, it has bit 15 set if the key is below
			for _, word := range part[n:] {
				sums += (raised - word) >> (keyBits - 1) & everyKey
			}
			counts[k] += int(sums * everyKey >> (64 - keyBits)) // the top place gathers all four
		}
	}
	return counts
}
