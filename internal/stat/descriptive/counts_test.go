package descriptive

import (
	"math"
	"testing"
)

func TestCountPositive(t *testing.T) {
	if got := CountPositive([]float64{0, 1e-300, -1, math.NaN(), 3, math.Inf(1)}); got != 3 {
		t.Errorf("counted %d, want 3", got)
	}
}

func TestIndicator(t *testing.T) {
	if Indicator(true) != 1 || Indicator(false) != 0 {
		t.Errorf("true gave %v, and false %v", Indicator(true), Indicator(false))
	}
}
