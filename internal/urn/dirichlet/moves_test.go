package dirichlet

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/testkit"
)

func TestCountedCellsGiveTheLikelihoodOfTheFlooredRow(t *testing.T) {
	moves := Moves{{{Prior: 5, Target: 8}, {Prior: 3}, {Target: 4}}, 5: nil}
	got := moves.Rows(Floors{Prior: 1, Target: 2})[0]
	want := rowLikelihood([]float64{5, 3, 1, 1, 1}, []float64{8. / 18, 2. / 18, 4. / 18, 2. / 18, 2. / 18})
	testkit.Near(t, "log-likelihood", got.Log(0.7), want.Log(0.7), 1e-13)
	testkit.Near(t, "peak", got.Peak(), want.Peak(), 1e-10)
}

func TestTheBracketHoldsThePeak(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		n := rapid.IntRange(2, 8).Draw(rt, "cells")
		values := rapid.SliceOfN(rapid.SampledFrom([]float64{1e-4, 0.3, 1, 7, 5000}), n, n)
		weights := values.Draw(rt, "weights")
		shares := values.Draw(rt, "flows")
		simplex.Normalise(shares)
		l := rowLikelihood(weights, shares)
		peak := l.InteriorPeak()
		if l.score(peak*0.99) < 0 || l.score(peak*1.01) > 0 {
			rt.Fatalf("%v is no peak", peak)
		}
	})
}

func TestEqualSharesHaveNoPeakInAnyUnit(t *testing.T) {
	for _, unit := range []float64{1e-3, 1, 1e7, 1e13} {
		moves := Moves{{{0.1 * unit, 0.3}, {0.7 * unit, 2.1}, {1.3 * unit, 3.9}}, 3: nil}
		if peak := moves.Rows(moves.SmallestFlows())[0].InteriorPeak(); !math.IsNaN(peak) {
			t.Errorf("in units of %v the peak is %v", unit, peak)
		}
	}
}
