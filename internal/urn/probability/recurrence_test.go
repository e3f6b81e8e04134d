package probability

import (
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
)

func TestTrapsAndDeadEnds(t *testing.T) {
	cases := []struct {
		name            string
		weights         [][]float64
		root            int
		traps, deadEnds []int
	}{
		{name: "the worked example", weights: workedExample.Weights.Rows()},
		{
			name:    "a loop without a way back, and an empty urn out of reach",
			weights: [][]float64{{0, 1, 0, 0}, {1, 0, 1, 0}, {0, 0, 1, 0}, {}},
			traps:   []int{2},
		},
		{
			name:     "a path",
			weights:  [][]float64{{}, {1, 0, 0}, {0, 1, 0}},
			root:     2,
			traps:    []int{0, 1},
			deadEnds: []int{0},
		},
		{name: "an empty root", weights: [][]float64{{}, {1, 0}}, traps: []int{0}, deadEnds: []int{0}},
	}
	for _, c := range cases {
		u := Urns{Weights: network.FromRows(c.weights), Root: c.root}
		if !slices.Equal(u.Traps(), c.traps) || !slices.Equal(u.DeadEnds(), c.deadEnds) {
			t.Errorf("%s: traps %v, dead ends %v", c.name, u.Traps(), u.DeadEnds())
		}
	}
}
