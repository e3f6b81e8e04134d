package dirichlet

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTally(t *testing.T) {
	tally := Tally{1: 2, 2: 1, 4: 1} // the draws 1, 1, 2, 4, whose sample variance is 2
	mean, standardError := tally.MeanAndError()
	testkit.Near(t, "mean", mean, 2, 1e-14)
	testkit.Near(t, "standard error", standardError, math.Sqrt(2.0/4), 1e-14)

	for p, want := range map[float64]int{0.05: 1, 0.5: 1, 0.51: 2, 0.75: 2, 0.95: 4, 1: 4} {
		got := tally.Quantile(p)
		if got != want {
			t.Errorf("quantile %v is %d, want %d", p, got, want)
		}
	}
}
