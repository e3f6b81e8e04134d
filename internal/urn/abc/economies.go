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
func Urns(start, target network.Sparse, nodes []int) []int {
	for {
		isIn := make([]bool, target.N)
		for _, i := range nodes {
			isIn[i] = true
		}
		atStart := exportersTo(start, isIn)
		atTarget := exportersTo(target, isIn)
		kept := slices.DeleteFunc(slices.Clone(nodes), func(i int) bool { return !atStart[i] || !atTarget[i] })
		if len(kept) == len(nodes) {
			return kept
		}
		nodes = kept
	}
}

// exportersTo marks the nodes with a link to one of those that are marked.
func exportersTo(flows network.Sparse, isMarket []bool) []bool {
	exports := make([]bool, flows.N)
	for _, link := range flows.Links {
		if isMarket[link.To] {
			exports[link.From] = true
		}
	}
	return exports
}

// LargestEconomies returns, in ascending order, the at most limit of the nodes with the largest sum of exports and
// imports.
func LargestEconomies(flows network.Sparse, nodes []int, limit int) []int {
	degrees := flows.Degrees()
	trade := floats.AddTo(make([]float64, flows.N), degrees.OutStrength, degrees.InStrength)
	var largest []int
	for _, k := range ranking.Descending(among(trade, nodes))[:min(limit, len(nodes))] {
		largest = append(largest, nodes[k])
	}
	slices.Sort(largest)
	return largest
}
