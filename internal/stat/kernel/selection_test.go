package kernel

import (
	"testing"
)

func TestGatherTakesBothEndsOfEachRange(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		values := []float64{9, 1, 3, 2, 7, 0, 5, 8, 6}
		gathered := make([]float64, len(values)+Lanes)
		count := Gather(gathered, values, &[3]Range{{Low: 1, High: 2}, {Low: 4, High: 3}, {Low: 6, High: 8}})
		checkEqual(t, "gathered", gathered[:count], []float64{1, 2, 7, 8, 6})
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
