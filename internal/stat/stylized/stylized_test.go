package stylized

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

// stages/facts_test.go checks every measure on a larger network, against igraph.
func TestATriangleWithATailByHand(t *testing.T) {
	// 0 → 1 → 2 → 0, and 0 → 3.
	m := network.FromRows([][]float64{
		{0, 1, 0, 5},
		{0, 0, 2, 0},
		{3, 0, 0, 0},
		{0, 0, 0, 0},
	})
	facts := Measure(wholly(m.N, m.At), noStep)
	if facts.Links != 4 || facts.Total != 11 || facts.Density != 4.0/12 {
		t.Errorf("%d links of weight %v, and a density of %v", facts.Links, facts.Total, facts.Density)
	}
	hub := facts.Nodes[0]
	if hub.OutDegree != 2 || hub.InDegree != 1 || hub.OutStrength != 6 || hub.InStrength != 3 {
		t.Errorf("got %+v", hub)
	}
	testkit.Near(t, "the hub's clustering", hub.Clustering, 1.0/3, 1e-15)
	testkit.Near(t, "its weighted clustering", hub.WeightedClustering, (1+3)/(9*2.0), 1e-15)
	testkit.Near(t, "its neighbours' degree", hub.NeighbourDegree, (2+2+1)/3.0, 1e-15)
	testkit.Near(t, "its neighbours' strength", hub.NeighbourStrength, (3+5+5)/3.0, 1e-15)
	testkit.Near(t, "transitivity", facts.Transitivity, 3.0/5, 1e-15)
	testkit.Near(t, "path length", facts.PathLength, (4+6+5)/9.0, 1e-15)

	testkit.Near(t, "mean clustering, without the tail", facts.MeanLocal.Clustering, (1.0/3+1+1)/3, 1e-15)
	if !math.IsNaN(facts.Nodes[3].Clustering) || !math.IsNaN(facts.LostWithoutLargest) {
		t.Errorf("what is undefined has a value: %+v", facts)
	}
}
