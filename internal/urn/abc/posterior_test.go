package abc

import (
	"math"
	"testing"

	"tradeurn/internal/stat/forest"
	"tradeurn/internal/testkit"
)

func TestAPosteriorIsInTheParametersUnitAndItsWidthOnThePriorsScale(t *testing.T) {
	prior := Prior{Low: 1, High: 10000, LogUniform: true}
	// These positions stand for 1000, 1, 100 and 10.
	sample := []forest.Neighbour{
		{Value: 0.75, Weight: 0.2},
		{Value: 0, Weight: 0.1},
		{Value: 0.5, Weight: 0.4},
		{Value: 0.25, Weight: 0.3},
	}
	p := posteriorOf(prior, sample, levels{low: 0.15, high: 0.85})
	testkit.Near(t, "mean", p.Mean, 200+0.1+40+3, 1e-12)
	testkit.Near(t, "lower end", p.Q05, 10, 1e-12)
	testkit.Near(t, "median", p.Q50, 100, 1e-12)
	testkit.Near(t, "upper end", p.Q95, 1000, 1e-12)
	testkit.Near(t, "width", p.Width, 0.5/0.9, 1e-12)
	testkit.Near(t, "position", p.Position, 0.5, 0)
}

func TestLikePrior(t *testing.T) {
	for width, want := range map[float64]bool{0.8: false, 0.81: true, 1.1: true, math.NaN(): false} {
		if got := (Posterior{Width: width}).LikePrior(); got != want {
			t.Errorf("at a width of %v: %v", width, got)
		}
	}
}

func TestOnBound(t *testing.T) {
	for position, want := range map[float64]bool{0.04: true, 0.06: false, 0.94: false, 0.96: true, math.NaN(): false} {
		if got := (Posterior{Position: position}).OnBound(); got != want {
			t.Errorf("at a position of %v: %v", position, got)
		}
	}
}
