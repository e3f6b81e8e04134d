package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestMarksAreTheDigitsBelowEachLimit(t *testing.T) {
	const runs = 3
	random := newInputs(1).words(runs * WordsPerRun)
	tie := uint16(Digit(random, RunLength+37))
	limits := [][4]uint16{{0, 1, Digits - 1, Digits + 1}, {tie, tie + 1, 9000, Digits}, {5, 8000, 300, 16000}}
	want := make([][4]uint64, runs)
	for k := range runs * RunLength {
		for l, limit := range limits[k/RunLength] {
			if Digit(random, k) < uint64(limit) {
				want[k/RunLength][l] |= 1 << (k % RunLength)
			}
		}
	}
	inBothForms(t, func(t *testing.T) {
		got := make([][4]uint64, runs)
		MarkBelow(got, random, limits)
		checkEqual(t, "marks", got, want)
	})
}

func TestDealByHand(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		// What lies beyond the values must not matter.
		withSlack := func(values ...float64) []float64 {
			return append(values, slices.Repeat([]float64{math.NaN()}, Slack)...)
		}
		dst := slices.Repeat([]float64{-1}, 10)
		totals := slices.Repeat([]float64{100}, 10)
		a := Pile{Marks: []uint64{0b01_0010_0101}, Values: withSlack(1, 2, 3, 4), Scale: 2}
		b := Pile{Marks: []uint64{0b10_1000_0010}, Values: withSlack(1, 2, 3), Scale: 10}
		Deal(dst, totals, a, b)
		checkEqual(t, "dealt", dst, []float64{2, 10, 4, 0, 0, 6, 0, 20, 8, 30})
		checkEqual(t, "totals", totals, []float64{102, 110, 104, 100, 100, 106, 100, 120, 108, 130})
	})
}

func TestFormsOfDealAgree(t *testing.T) {
	checkFormsAgree(t, 0, func(in inputs, n int) []float64 {
		a := Pile{Marks: make([]uint64, n/RunLength+1), Values: in.uniforms(n + Slack), Scale: 3}
		b := Pile{Marks: make([]uint64, n/RunLength+1), Values: in.uniforms(n + Slack), Scale: 7}
		for k := range n {
			owner := [][]uint64{a.Marks, b.Marks, nil}[in.IntN(3)]
			if owner != nil {
				owner[k/RunLength] |= 1 << (k % RunLength)
			}
		}
		dst := in.uniforms(n)
		totals := in.uniforms(n)
		Deal(dst, totals, a, b)
		return slices.Concat(dst, totals)
	})
}
