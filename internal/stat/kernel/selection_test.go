package kernel

import (
	"slices"
	"testing"
)

// classified returns Classify's three lists.
func classified(random []uint64, start int, bands *Bands) (firsts, seconds, doubts []int32) {
	room := len(random) + Lanes
	firsts = make([]int32, room)
	seconds = make([]int32, room)
	doubts = make([]int32, room)
	first, second, doubt := Classify(firsts, seconds, doubts, random, start, bands)
	return firsts[:first], seconds[:second], doubts[:doubt]
}

func TestBandsHoldTheirLowerEndsOnly(t *testing.T) {
	var random []uint64
	for k := range uint64(9) {
		random = append(random, k<<60)
	}
	between := func(low, high int) Range { return Range{Low: Uniform(random[low]), High: Uniform(random[high])} }
	bands := Bands{
		Second:      between(0, 2),
		MaybeSecond: between(2, 3),
		First:       between(4, 7),
		MaybeFirst:  between(7, 8),
	}

	inBothForms(t, func(t *testing.T) {
		firsts, seconds, doubts := classified(random, 100, &bands)
		checkEqual(t, "firsts", firsts, []int32{104, 105, 106})
		checkEqual(t, "seconds", seconds, []int32{100, 101})
		checkEqual(t, "doubts", doubts, []int32{102, 107})
	})
}

func TestGatherTakesBothEndsOfEachRange(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		values := []float64{9, 1, 3, 2, 7, 0, 5, 8, 6}
		gathered := make([]float64, len(values)+Lanes)
		count := Gather(gathered, values, &[3]Range{{Low: 1, High: 2}, {Low: 4, High: 3}, {Low: 6, High: 8}})
		checkEqual(t, "gathered", gathered[:count], []float64{1, 2, 7, 8, 6})
	})
}

func TestFormsOfClassifyAgree(t *testing.T) {
	bands := Bands{
		First:       Range{Low: 0.5, High: 0.8},
		Second:      Range{Low: 0, High: 0.2},
		MaybeFirst:  Range{Low: 0.8, High: 0.9},
		MaybeSecond: Range{Low: 0.2, High: 0.25},
	}
	checkFormsAgree(t, 0, func(in inputs, n int) []float64 {
		firsts, seconds, doubts := classified(in.words(n)[:n], 7, &bands)
		separator := []int32{-1}
		return asFloats(slices.Concat(firsts, separator, seconds, separator, doubts)...)
	})
}

// zerosAndOneToFour draws a third of zeros, and the rest from [1, 4).
func zerosAndOneToFour(in inputs, n int) []float64 {
	return in.floats(n, func() float64 { return float64(in.IntN(3)) * (1 + in.Float64()) })
}

func TestFormsOfGatherAgree(t *testing.T) {
	ranges := [3]Range{{Low: 0, High: 0}, {Low: 1.5, High: 2}, {Low: 3, High: 3.1}}
	checkFormsAgree(t, 0, func(in inputs, n int) []float64 {
		gathered := make([]float64, n+Lanes)
		count := Gather(gathered, zerosAndOneToFour(in, n), &ranges)
		return gathered[:count]
	})
}
