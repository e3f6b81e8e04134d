package network

import (
	"cmp"
	"math"
	"slices"
)

// neighbour is a node's link with another in W + Wᵀ.
type neighbour struct {
	node   int
	weight float64 // the cell of W + Wᵀ
	links  float64 // that of A + Aᵀ: 1 or 2
	roots  float64 // that of V + Vᵀ, with V = (W / max W)^⅓
}

// neighbourhoods lists each node's neighbours in ascending order.
type neighbourhoods [][]neighbour

func (s Sparse) neighbourhoods() neighbourhoods {
	largest := 0.0
	for _, link := range s.Links {
		largest = max(largest, link.Weight)
	}
	lists := make(neighbourhoods, s.N)
	for _, link := range s.Links {
		end := neighbour{node: int(link.To), weight: link.Weight, links: 1, roots: math.Cbrt(link.Weight / largest)}
		lists[link.From] = append(lists[link.From], end)
		end.node = int(link.From)
		lists[link.To] = append(lists[link.To], end)
	}
	for i, list := range lists {
		lists[i] = joinDirections(list)
	}
	return lists
}

// joinDirections sorts a list in place, and adds up the two entries of a neighbour that is linked both ways.
func joinDirections(list []neighbour) []neighbour {
	slices.SortFunc(list, func(a, b neighbour) int { return cmp.Compare(a.node, b.node) })
	joined := list[:0]
	for _, end := range list {
		last := len(joined) - 1
		if last < 0 || joined[last].node != end.node {
			joined = append(joined, end)
			continue
		}
		joined[last].weight += end.weight
		joined[last].links += end.links
		joined[last].roots += end.roots
	}
	return joined
}

// twoSteps sums over the neighbours that two nodes have in common.
type twoSteps struct {
	common float64 // their number
	links  float64 // the cell of (A + Aᵀ)²
	roots  float64 // that of (V + Vᵀ)²
}

// eachPair visits every linked pair once: node i, and its link with the other. It reads the shorter of their two
// lists, so a hub costs no more than its links, and m links cost at most about m^1.5 steps.
func (n neighbourhoods) eachPair(visit func(i int, other neighbour, between twoSteps)) {
	fromI := make([]neighbour, len(n)) // by node; zero for one that is no neighbour of i
	for i, list := range n {
		for _, end := range list {
			fromI[end.node] = end
		}
		for _, other := range list {
			theirs := n[other.node]
			if cmp.Or(len(theirs)-len(list), other.node-i) > 0 {
				continue // the pair is visited from the other end
			}
			var between twoSteps
			for _, third := range theirs {
				own := &fromI[third.node]
				between.common += min(own.links, 1)
				between.links += own.links * third.links
				between.roots += own.roots * third.roots
			}
			visit(i, other, between)
		}
		for _, end := range list {
			fromI[end.node] = neighbour{}
		}
	}
}

// Undirected is [MeasureUndirected].
func (s Sparse) Undirected() Undirected {
	lists := s.neighbourhoods()
	u := Undirected{Degree: make([]float64, s.N), Strength: make([]float64, s.N)}
	for i, list := range lists {
		u.Degree[i] = float64(len(list))
		for _, end := range list {
			u.Strength[i] += end.weight
		}
	}

	closed := make([]float64, s.N)
	closedWeight := make([]float64, s.N)
	lists.eachPair(func(i int, other neighbour, between twoSteps) {
		for _, node := range [...]int{i, other.node} {
			closed[node] += between.common
			closedWeight[node] += other.weight * between.common
		}
	})
	u.measureClustering(closed, closedWeight)

	u.measureNeighbours(func(i int) (degrees, strengths float64) {
		for _, end := range lists[i] {
			degrees += u.Degree[end.node]
			strengths += u.Strength[end.node]
		}
		return degrees, strengths
	})
	return u
}

// DirectedClustering is the function [DirectedClustering].
func (s Sparse) DirectedClustering() (binary, weighted []float64) {
	lists := s.neighbourhoods()
	binary = make([]float64, s.N)
	weighted = make([]float64, s.N)
	lists.eachPair(func(i int, other neighbour, between twoSteps) {
		for _, node := range [...]int{i, other.node} {
			binary[node] += other.links * between.links
			weighted[node] += other.roots * between.roots
		}
	})

	for i, list := range lists {
		twoWay := 0.0
		for _, end := range list {
			twoWay += end.links - 1
		}
		possible := possibleTriangles(float64(len(list)), twoWay)
		binary[i] = ratio(binary[i], possible)
		weighted[i] = ratio(weighted[i], possible)
	}
	return binary, weighted
}
