package network_test

import (
	"fmt"

	"tradeurn/internal/stat/network"
)

// Nodes 0, 1 and 2 form a triangle, and node 3 hangs on node 2 by the heaviest link. Weighted clustering is below the
// plain one there, since most of that node's weight lies outside its triangle.
func ExampleMeasureUndirected() {
	flows := network.FromRows([][]float64{
		{0, 1, 0, 0},
		{0, 0, 2, 0},
		{3, 0, 0, 5},
		{0, 0, 0, 0},
	})

	measures := network.MeasureUndirected(flows)
	fmt.Printf("neighbours:    %.0f\n", measures.Degree)
	fmt.Printf("clustering:    %.2f\n", measures.Clustering)
	fmt.Printf("weighted:      %.2f\n", measures.Barrat)
	fmt.Printf("assortativity: %.2f\n", measures.Assortativity)
	// Output:
	// neighbours:    [2 2 3 1]
	// clustering:    [1.00 1.00 0.33 NaN]
	// weighted:      [1.00 1.00 0.25 NaN]
	// assortativity: -0.71
}

// In the chain 0 → 1 → 2, paths of 1, 1 and 2 hops join three ordered pairs. The other three are left out.
func ExamplePaths() {
	chain := network.FromRows([][]float64{
		{0, 7, 0},
		{0, 0, 9},
		{0, 0, 0},
	})

	reach := network.Paths(chain)
	fmt.Println("nodes reached:", reach.Nodes)
	fmt.Printf("mean length: %.2f\n", reach.MeanLength())
	// Output:
	// nodes reached: [2 1 0]
	// mean length: 1.33
}

// Two triangles are joined by one link. Six of the seven links lie within them, where chance would put half,
// so the modularity is 6/7 − 1/2.
func ExampleCommunities() {
	links := network.NewMatrix(6)
	for _, link := range []struct{ from, to int }{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {2, 3}} {
		links.Row(link.from)[link.to] = 1
	}

	partition := network.Communities(links.Symmetric())
	fmt.Printf("%v, modularity %.3f\n", partition.Of, partition.Modularity)
	// Output: [0 0 0 1 1 1], modularity 0.357
}
