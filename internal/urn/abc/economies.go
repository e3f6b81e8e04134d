package abc

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
)

// FewestEconomies gives each exporter two partners. With one, its share is 1 whatever the reinforcement.
const FewestEconomies = 3

// Everyone lists all of n nodes.
func Everyone(n int) []int {
	nodes := make([]int, n)
	for i := range nodes {
		nodes[i] = i
	}
	return nodes
}

// Urns returns, in ascending order, the largest set among the nodes in which each exports to another in both years.
// Any other node would start as nothing but the floor, or end with no shares to compare.
func Urns(start, target network.Matrix, nodes []int) []int {
	for {
		var kept []int
		for _, i := range nodes {
			if exportsTo(start.Row(i), nodes) && exportsTo(target.Row(i), nodes) {
				kept = append(kept, i)
			}
		}
		if len(kept) == len(nodes) {
			return kept
		}
		nodes = kept
	}
}

func exportsTo(row []float64, nodes []int) bool {
	return slices.ContainsFunc(nodes, func(j int) bool { return row[j] > 0 })
}

// LargestEconomies returns, in ascending order, the at most limit of the nodes with the largest sum of exports and
// imports.
func LargestEconomies(flows network.Matrix, nodes []int, limit int) []int {
	degrees := network.DegreesOf(flows)
	trade := floats.AddTo(make([]float64, flows.N), degrees.OutStrength, degrees.InStrength)
	var largest []int
	for _, k := range ranking.Descending(among(trade, nodes))[:min(limit, len(nodes))] {
		largest = append(largest, nodes[k])
	}
	slices.Sort(largest)
	return largest
}
