package forest

import (
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

func TestNeighboursAreAWeightedDistribution(t *testing.T) {
	neighbours := Neighbours{{Value: 8, Weight: 0.125}, {Value: 2, Weight: 0.5}, {Value: 4, Weight: 0.375}}

	testkit.Near(t, "mean", neighbours.Mean(), 3.5, 0)
	for y, want := range map[float64]float64{2: 0, 4: 0.5, 4.5: 0.875, 9: 1} {
		testkit.Near(t, fmt.Sprint("weight below ", y), neighbours.Below(y), want, 0)
	}
	for p, want := range map[float64]float64{0: 2, 0.5: 2, 0.51: 4, 0.9: 8, 1: 8, 1 + 1e-15: 8} {
		testkit.Near(t, fmt.Sprint("quantile ", p), neighbours.Quantile(p), want, 0)
	}
}
