package network

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/ranking"
)

// Link is a positive cell of a network, off its diagonal.
type Link struct {
	From, To int32   // nodes
	Weight   float64 // in any one unit
}

// Sparse is a network held as its links. Its methods give what the functions of a [Matrix] do, but for rounding, and
// their memory is in proportion to the links and the nodes.
type Sparse struct {
	// N is the number of nodes.
	N int
	// Links are in order of From and then of To. No ordered pair has two.
	Links []Link
}

// Dense returns the network as a new matrix.
func (s Sparse) Dense() Matrix {
	m := NewMatrix(s.N)
	for _, link := range s.Links {
		m.Row(int(link.From))[link.To] = link.Weight
	}
	return m
}

// Among returns a new network among the nodes that are marked, which keep their order.
func (s Sparse) Among(kept []bool) Sparse {
	var among Sparse
	place := make([]int32, s.N)
	for node, isKept := range kept {
		if isKept {
			place[node] = int32(among.N)
			among.N++
		}
	}
	for _, link := range s.Links {
		if kept[link.From] && kept[link.To] {
			among.Links = append(among.Links, Link{From: place[link.From], To: place[link.To], Weight: link.Weight})
		}
	}
	return among
}

// Degrees is [DegreesOf].
func (s Sparse) Degrees() Degrees {
	d := newDegrees(s.N)
	for _, link := range s.Links {
		d.addLink(int(link.From), int(link.To), link.Weight)
	}
	return d
}

// WithoutLargest is the function [WithoutLargest].
func (s Sparse) WithoutLargest(k int) (lost, density float64) {
	if s.N <= k {
		return math.NaN(), math.NaN()
	}
	before := s.Degrees()
	remains := make([]bool, s.N)
	for _, node := range ranking.Descending(before.OutStrength)[k:] {
		remains[node] = true
	}
	after := s.Among(remains).Degrees()

	kept := ratio(floats.Sum(after.OutStrength), floats.Sum(before.OutStrength))
	return 1 - kept, after.Density()
}

// Paths is the function [Paths]. Each search costs at most a step for each link.
func (s Sparse) Paths() Reach {
	targets := make([][]int32, s.N)
	for _, link := range s.Links {
		targets[link.From] = append(targets[link.From], link.To)
	}
	reach := Reach{Nodes: make([]float64, s.N), Hops: make([]float64, s.N)}

	const nobody = -1
	foundFrom := slices.Repeat([]int{nobody}, s.N) // the latest source, so that no search has to clear it
	found := make([]int32, 0, s.N)                 // the source, and then the others from the nearest on
	for source := range s.N {
		foundFrom[source] = source
		found = append(found[:0], int32(source))
		allHops := 0
		for start, hops := 0, 1; start < len(found) && len(found) < s.N; hops++ {
			frontier := found[start:]
			start = len(found)
			for _, node := range frontier {
				for _, target := range targets[node] {
					if foundFrom[target] != source {
						foundFrom[target] = source
						found = append(found, target)
						allHops += hops
					}
				}
			}
		}
		reach.Nodes[source] = float64(len(found) - 1)
		reach.Hops[source] = float64(allHops)
	}
	return reach
}
