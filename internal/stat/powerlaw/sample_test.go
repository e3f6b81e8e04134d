package powerlaw

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

// drawn returns n draws.
func drawn(n int, draw func() float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = draw()
	}
	return values
}

func TestCountFromTakesTheCutoffButNoZeros(t *testing.T) {
	values := []float64{3, 0, 2, -1, 2, 1}
	sample := NewSample(values, true)
	for cutoff, want := range map[float64]int{-5: 4, 2: 3, 2.5: 1, 4: 0} {
		if got := sample.CountFrom(cutoff); got != want {
			t.Errorf("%d from %v, want %d", got, cutoff, want)
		}
	}
	if !slices.Equal(values, []float64{3, 0, 2, -1, 2, 1}) {
		t.Errorf("the caller's values became %v", values)
	}
}

func TestOLSOnAnExactParetoTail(t *testing.T) {
	values := []float64{0, 0.1, 0.2}
	for rank := 1.0; rank <= 20; rank++ {
		values = append(values, 100*math.Pow(rank, -1/1.5))
	}
	testkit.Near(t, "index", NewSample(values, false).TailIndexOLS(1), 1.5, 1e-12)
	if got := NewSample(values, false).TailIndexOLS(99); !math.IsNaN(got) {
		t.Errorf("one point gave %g", got)
	}
}

func TestOLSGivesEqualValuesOneProbability(t *testing.T) {
	// 8, 4 and 2 values reach 1, 2 and 4.
	sample := NewSample([]float64{1, 1, 1, 1, 2, 2, 4, 4}, true)
	testkit.Near(t, "index", sample.TailIndexOLS(1), 1, 1e-14)

	for _, cutoff := range []float64{4, 5} {
		if got := sample.TailIndexOLS(cutoff); !math.IsNaN(got) {
			t.Errorf("from %v the index is %g", cutoff, got)
		}
	}
}
