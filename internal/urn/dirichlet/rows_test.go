package dirichlet

import (
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

// Node 0 has a zero in each year, node 1 only starts to export, and node 2 stops.
var (
	gappyPrior  = network.FromRows([][]float64{{0, 6, 0, 4}, {0, 0, 0, 0}, {2, 3, 0, 5}, {7, 7, 7, 0}})
	gappyTarget = network.FromRows([][]float64{{0, 5, 14, 0}, {1, 0, 3, 6}, {0, 0, 0, 0}, {8, 0, 0, 0}})
)

func TestRowsRaiseZerosToTheFloors(t *testing.T) {
	const s = 3
	floors := SmallestFlows(gappyPrior, gappyTarget)
	cases := []struct {
		name            string
		floors          Floors
		weights, shares []float64
	}{
		{"smallest flows", floors, []float64{6, 2, 4}, []float64{0.25, 0.7, 0.05}},
		{"six times those", floors.Scaled(6), []float64{6, 12, 4}, []float64{0.2, 0.56, 0.24}},
		{"left out", floors.WithoutTargetZeros(), []float64{6, 2}, []float64{5.0 / 19, 14.0 / 19}},
	}
	for _, c := range cases {
		row := Rows(gappyPrior, gappyTarget, c.floors)[0]
		testkit.Near(t, c.name, row.Log(s), gonumLogDensity(c.weights, c.shares, s), 1e-12)
	}
}

func TestWhichRowsTellOfS(t *testing.T) {
	floors := SmallestFlows(gappyPrior, gappyTarget)
	floored := Rows(gappyPrior, gappyTarget, floors)
	leftOut := Rows(gappyPrior, gappyTarget, floors.WithoutTargetZeros())
	type verdict struct{ floored, leftOut, flatPrior bool }
	wanted := []verdict{
		{floored: true, leftOut: true},
		{floored: true, leftOut: true, flatPrior: true},
		{},
		{floored: true},
	}
	for i, want := range wanted {
		got := verdict{
			floored:   floored[i].Informative(),
			leftOut:   leftOut[i].Informative(),
			flatPrior: HasFlatPrior(gappyPrior, i),
		}
		if got != want {
			t.Errorf("row %d: got %+v, want %+v", i, got, want)
		}
	}
}
