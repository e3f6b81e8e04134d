package probability

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distmv"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

// The last row has one colour, and so no density of its own.
func TestDensityIsAProductOfDirichlets(t *testing.T) {
	shares := network.FromRows([][]float64{{0.2, 0.3, 0.5}, {0.9, 0, 0.1}, {0, 1, 0}})
	first := distmv.NewDirichlet([]float64{0.5, 2, 1}, nil).LogProb([]float64{0.2, 0.3, 0.5})
	second := distmv.NewDirichlet([]float64{2, 0.6}, nil).LogProb([]float64{0.9, 0.1})
	testkit.Near(t, "density", must(lopsided.LogDensity(shares)), first+second, 1e-12)

	shares.Row(2)[0] = 0.5
	testkit.Near(t, "with a colour that the urn lacks", must(lopsided.LogDensity(shares)), logZero, 0)
}

func TestAnEmptyUrnAddsNothingToTheDensity(t *testing.T) {
	u := withUnitS(network.FromRows([][]float64{{2, 1}, {0, 0}}))
	shares := network.FromRows([][]float64{{0.3, 0.7}, {0, 0}})
	testkit.Near(t, "density", math.Exp(must(u.LogDensity(shares))), 2*0.3, 1e-12)
}

func TestARemovedShareHasNoDensity(t *testing.T) {
	_, err := workedExample.LogDensity(cycle(1, 0))
	wantCellError(t, err, 0, 2, "ask for the bound")
}

func TestTheBoundPutsRemovedSharesAtTheThreshold(t *testing.T) {
	got := must(workedExample.LogDensityBound(cycle(0, 0.9), 0.2))
	testkit.Near(t, "bound", math.Exp(got), 0.4*0.4*0.4, 1e-12)

	_, err := withUnitS(cycle(2, 0.9)).LogDensityBound(cycle(0.9, 0), 0.2)
	wantCellError(t, err, 0, 2, "no bound")
}

func TestRemoval(t *testing.T) {
	testkit.Near(t, "a link without weight", lopsided.LogProbRemoved(2, 0, 0.2), 0, 0)
	testkit.Near(t, "a link of an empty urn", withUnitS(network.NewMatrix(2)).LogProbRemoved(0, 1, 0.2), 0, 0)
	testkit.Near(t, "an urn's only link", lopsided.LogProbRemoved(2, 1, 0.2), logZero, 0)
	testkit.Near(t, "both directions", math.Exp(workedExample.LogProbBothRemoved(0, 2, 0.2)), 0.36*0.04, 1e-12)
}
