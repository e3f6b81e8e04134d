package network

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"tradeurn/internal/testkit"
)

func TestPathsInATriangleWithATail(t *testing.T) {
	reach := Paths(triangleWithTail())
	checkValues(t, "nodes", reach.Nodes, 3, 3, 3, 0)
	checkValues(t, "hops", reach.Hops, 6, 5, 4, 0)
	checkValues(t, "closeness", reach.Closeness(), 3.0/6, 3.0/5, 3.0/4, undefined)
	testkit.Near(t, "path length", reach.MeanLength(), (6+5+4)/9.0, 1e-15)
}

func TestPathsMatchFloydWarshall(t *testing.T) {
	for seed := range uint64(8) {
		m := randomMatrix(seed, 70, 0.01*float64(seed+1))
		testkit.Near(t, "path length", Paths(m).MeanLength(), meanLengthByFloydWarshall(m), 1e-14)
	}
}

func meanLengthByFloydWarshall(m Matrix) float64 {
	graph := simple.NewDirectedGraph()
	for i := range m.N {
		for j, weight := range m.Row(i) {
			if weight > 0 {
				graph.SetEdge(graph.NewEdge(simple.Node(i), simple.Node(j)))
			}
		}
	}
	shortest, _ := path.FloydWarshall(graph)

	var hops, pairs float64
	for i := range int64(m.N) {
		for j := range int64(m.N) {
			length := shortest.Weight(i, j)
			if length > 0 && !math.IsInf(length, 0) {
				hops += length
				pairs++
			}
		}
	}
	return hops / pairs
}
