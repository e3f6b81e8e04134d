package abc

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/testkit"
)

func TestKSPValue(t *testing.T) {
	testkit.Near(t, "at Kolmogorov's 5% point", ksPValue(1.3580986/10, 200), 0.05, 1e-6)
	// From scipy.stats.kstwobign.sf. With n = 200, λ is ten times the distance.
	for lambda, want := range map[float64]float64{0: 1, 0.25: 0.99999997, 0.5: 0.96394524, 2: 0.00067092526} {
		testkit.Near(t, fmt.Sprint("at λ = ", lambda), ksPValue(lambda/10, 200), want, 1e-8)
	}
}

// shiftedBy has 50 out-degrees, whose KS distance from those of shiftedBy(0) is shift / 50, and λ a tenth of the shift.
func shiftedBy(shift float64) *Summary {
	return &Summary{outDegrees: floats.Span(make([]float64, 50), shift, shift+49)}
}

func TestRejectionKeepsTheClosest(t *testing.T) {
	var simulations []simulation
	for _, shift := range []float64{20, 5, 13, 50, 2, 14} {
		simulations = append(simulations, simulation{positions: []float64{shift}, summary: shiftedBy(shift)})
	}
	for _, c := range []struct {
		rule Acceptance
		want []float64
	}{
		{Acceptance{Share: 0.45}, []float64{2, 5, 13}},
		{Acceptance{Share: 0.4}, []float64{2, 5}},
		{Acceptance{Share: 0.001}, []float64{2}},
		{Acceptance{Share: 1, PValue: 0.05}, []float64{2, 5, 13}}, // the critical λ is 1.36
		{Acceptance{Share: 0.001, PValue: 0.9}, []float64{2, 5}},
	} {
		accepted := reject(simulations, shiftedBy(0), outDegreesOf, c.rule)
		if got := positionsOf(accepted, 0); !slices.Equal(got, c.want) {
			t.Errorf("%+v keeps %v, want %v", c.rule, got, c.want)
		}
	}
}

func TestTheIntervalOfAcceptedDrawsRunsBetweenWholeRanks(t *testing.T) {
	for _, c := range []struct{ n, low, high float64 }{
		{n: 1, low: 1, high: 1},
		{n: 20, low: 1, high: 20},
		{n: 39, low: 2, high: 38},
		{n: 100, low: 5, high: 96},
	} {
		var accepted []simulation
		for rank := c.n; rank > 0; rank-- {
			accepted = append(accepted, simulation{positions: []float64{0, rank / 128}})
		}
		p := posteriorAmong(accepted, 1, Prior{High: 128})
		if p.Q05 != c.low || p.Q95 != c.high {
			t.Errorf("of %v draws, it runs from rank %v to %v", c.n, p.Q05, p.Q95)
		}
		testkit.Near(t, "mean", p.Mean, (c.n+1)/2, 1e-12)
	}
}

func TestWithoutAcceptedDrawsThePosteriorIsUndefined(t *testing.T) {
	p := posteriorAmong(nil, 0, Prior{High: 1})
	for _, value := range []float64{p.Mean, p.Q05, p.Q50, p.Q95, p.Width} {
		if !math.IsNaN(value) {
			t.Errorf("got %+v", p)
		}
	}
}
