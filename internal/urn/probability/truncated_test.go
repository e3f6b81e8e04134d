package probability

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

func TestTruncatedSumsTheNetworksThatLookAlike(t *testing.T) {
	const steps, threshold = 7, 0.25
	for _, u := range []Urns{workedExample, lopsided} {
		wanted := map[[9]float64]float64{}
		eachNetwork(u, steps, func(final network.Matrix) {
			p := math.Exp(must(u.Finite(final)).LogNetwork)
			for c, share := range final.Shares().Cells {
				if share < threshold {
					final.Cells[c] = 0
				}
			}
			if p > 0 {
				wanted[[9]float64(final.Cells)] += p
			}
		})

		for cells, want := range wanted {
			observed := network.Matrix{N: 3, Cells: cells[:]}
			got := must(u.Truncated(t.Context(), observed, steps, threshold))
			testkit.Near(t, fmt.Sprint(cells), math.Exp(got.LogNetwork), want, 1e-11)
		}
	}
}

func TestKeptLinksCannotHoldMoreStepsThanWereTaken(t *testing.T) {
	got := must(workedExample.Truncated(t.Context(), cycle(4, 0), 5, 6.0/13))
	if got != (Truncated{Matrices: 0, LogOneWalk: logZero, LogNetwork: logZero}) {
		t.Errorf("got %+v", got)
	}
}

func TestAKeptWeightMustBeReachable(t *testing.T) {
	_, err := workedExample.Truncated(t.Context(), cycle(4.5, 0), 9, 0.4)
	wantCellError(t, err, 0, 1, "is 4.5")
}

func TestAnExplodingSumIsRefused(t *testing.T) {
	u := withUnitS(network.FromRows(walk.Constant(12, 1)))
	_, err := u.Truncated(t.Context(), network.NewMatrix(12), 60, 0.5)
	wantError(t, err, ErrTooLarge)
}

// One step is hidden. Wherever it lies, v1 → v3 ends with a share of at least 1/4, and would have been kept.
func TestARemovedLinkMustEndBelowTheThreshold(t *testing.T) {
	observed := network.FromRows([][]float64{{0, 3, 0}, {0, 0, 9}, {9, 0, 0}})
	u := withUnitS(network.FromRows([][]float64{{0, 2, 1}, {0.1, 0, 9}, {9, 0, 0}}))
	got := must(u.Truncated(t.Context(), observed, 2, 0.22))
	if got.Matrices != 0 {
		t.Errorf("got %+v", got)
	}
}
