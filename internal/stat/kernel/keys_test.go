package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestKeysAreCountedByHand(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		// The longest list would overflow a count of 16 bits.
		for _, times := range []int{1, 3, 11, 50001} {
			// Shifting the mantissa away leaves a key for each power of 2: here 0, 1, 0, 1, 2, 3, 3.
			values := slices.Repeat([]float64{0, 1, 0, 1.9, 2, 7, 4}, times)
			keys := Keys(nil, values, math.Float64bits(1), mantissaBits)
			counts := CountBelow(keys, [3]uint16{0, 1, 2})
			checkEqual(t, "below 0, 1 and 2", counts[:], []int{0, 2 * times, 4 * times})
			counts = CountBelow(keys, [3]uint16{3, 4, KeyLimit})
			checkEqual(t, "below 3, 4 and all", counts[:], []int{5 * times, 7 * times, 7 * times})

			gathered := Gather(nil, values, keys, &[3][2]uint16{{3, 4}, {2, 2}, {3, KeyLimit}})
			slices.Sort(gathered)
			want := slices.Repeat([]float64{4, 7}, times)
			slices.Sort(want)
			checkEqual(t, "gathered", gathered, want)
		}
	})
}

func TestFormsOfKeysAgree(t *testing.T) {
	checkFormsAgree(t, 0, func(in inputs, n int) []float64 {
		values := in.floats(n, func() float64 { return float64(in.IntN(3)) * (1 + in.Float64()) })
		keys := Keys(nil, values, math.Float64bits(1), mantissaBits-13)
		counts := CountBelow(keys, [3]uint16{1, 5000, 16000})
		gathered := Gather(nil, values, keys, &[3][2]uint16{{0, 1}, {4000, 8193}, {8000, 9000}})
		return append(gathered, float64(counts[0]), float64(counts[1]), float64(counts[2]))
	})
}
