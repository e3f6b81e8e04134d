package ranking

import (
	"math"
	"testing"
)

func TestPositiveQuantilesLeaveOutTheZeros(t *testing.T) {
	var sorter Sorter
	levels := [3]float64{0.1, 0.5, 0.7}
	got := sorter.PositiveQuantiles([]float64{0, 8, 0, 0, 2, 0, 4, 0, 0, 1}, levels)
	if got != [3]float64{1, 3, 6} {
		t.Errorf("got %v", got)
	}
	got = sorter.PositiveQuantiles(make([]float64, 5), levels)
	if !math.IsNaN(got[1]) {
		t.Errorf("without a positive value, got %v", got)
	}
}
