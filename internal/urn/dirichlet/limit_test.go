package dirichlet

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

// The shares are Beta(1, 3), with P(X ≥ x) = (1 − x)³, and Beta(3, 1), with P(X < x) = x³.
func TestCellsOfABetaPair(t *testing.T) {
	limit := Limit{Mean: []float64{0.25, 0, 0.75}, Concentration: 4, Threshold: 0.1}
	cells := limit.Cells()
	testkit.Near(t, "SD", cells[0].SD, math.Sqrt(3.0/80), 1e-12)
	testkit.Near(t, "link", cells[0].PLink, 0.729, 1e-12)
	testkit.Near(t, "the other link", cells[2].PLink, 0.999, 1e-12)
	testkit.Near(t, "5%", cells[2].Q05, math.Cbrt(0.05), 1e-9)
	testkit.Near(t, "50%", cells[2].Q50, math.Cbrt(0.5), 1e-9)
	testkit.Near(t, "95%", cells[2].Q95, math.Cbrt(0.95), 1e-9)
	testkit.Near(t, "Herfindahl", limit.Herfindahl(), 0.1+0.6, 1e-12) // the two second moments
	if cells[1] != (Cell{}) {
		t.Errorf("a share without weight has %+v", cells[1])
	}
}

func TestThresholdedForgivesOnlyRounding(t *testing.T) {
	rounded := math.Nextafter(0.1, 0)
	got := Limit{Threshold: 0.1}.Thresholded([]float64{0.7, 0.1, rounded, 0.1 - 1e-12})
	if !slices.Equal(got, []float64{0.7, 0.1, rounded, 0}) {
		t.Errorf("got %v", got)
	}
}
