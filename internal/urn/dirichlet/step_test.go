package dirichlet

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

func TestTheGridsStepFollowsTheUnit(t *testing.T) {
	prior := network.Matrix{N: 3, Cells: []float64{0, 300, 100, 200, 0, 200, 100, 500, 0}}
	target := network.Matrix{N: 3, Cells: []float64{0, 300, 300, 100, 0, 300, 300, 400, 0}}
	s := Joint(Rows(prior, target, SmallestFlows(prior, target))).Peak()
	if s <= 100 || s > 200 {
		t.Fatalf("s is %v; the cases below need it from 100 to 200", s)
	}

	// With a factor of 1e12, s itself lies beyond MaxS.
	for factor, want := range map[float64]float64{1: 1, 0.01: 1, 2: 10, 10: 100, 1e-3: 1e-2, 1e6: 1e7, 1e12: 1e13} {
		a := InSteps(prior, 1/factor)
		b := InSteps(target, 1/factor)
		testkit.Near(t, "step", GridStep(a, b, SmallestFlows(a, b), 200), want, 1e-12)
	}
}

func TestSharesThatStayPutAreSeenToInAnyUnit(t *testing.T) {
	flows := network.Matrix{N: 3, Cells: []float64{0, 3e12, 1e12, 2e12, 0, 7e12, 1e12, 5e12, 0}}
	floors := SmallestFlows(flows, flows)
	step := GridStep(flows, flows, floors, 200)
	scaled := InSteps(flows, step)
	got := Joint(Rows(scaled, scaled, floors.InSteps(step))).Estimate(200, 0.95)
	if got.Location != AtMinS || !math.IsNaN(got.Low) {
		t.Errorf("with a step of %v: %+v", step, got)
	}
}
