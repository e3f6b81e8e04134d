package dirichlet

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

// The smallest flow is 2, and the smallest share is another flow's 0.1.
func TestAStartFloorsItsSharesOrItsFlows(t *testing.T) {
	const s = 4
	flows := network.FromRows([][]float64{{0, 6, 2, 0}, {10, 0, 90, 0}, {0, 0, 0, 0}, {5, 5, 0, 0}})
	cases := []struct {
		fromFlows bool
		weights   []float64
	}{
		{false, []float64{0, 0.75, 0.25, 0.1}},
		{true, []float64{0, 6, 2, 2}},
	}
	for _, c := range cases {
		start := NewStart(flows, c.fromFlows)
		limit := start.Limit(0, s)
		for j, shape := range limit.Shapes() {
			testkit.Near(t, "shape", shape, c.weights[j]/s, 1e-14)
		}
		testkit.Near(t, "sum of means", floats.Sum(limit.Mean), 1, 1e-14)
		testkit.Near(t, "threshold", limit.Threshold, 0.1, 1e-14)
		testkit.Near(t, "an observed share", start.Shares.At(0, 1), 0.75, 0)
		if !start.Exports(0) || start.Exports(2) {
			t.Error("only node 2 has no exports")
		}
	}
}
