package network

import (
	"slices"
	"sync"

	"tradeurn/internal/stat/kernel"

	"gonum.org/v1/gonum/floats"
)

// leastGain is by how much a move must beat staying, as a share of the node's strength. It is a round margin over
// rounding, which could otherwise send a node to and fro for ever between equally good communities.
const leastGain = 1e-12

// Partition divides nodes into communities.
type Partition struct {
	// Of holds each node's community. They are numbered from 0, in the order of their first nodes.
	Of []int
	// Count is the number of communities. A node without links is one by itself.
	Count int
	// Modularity is the share of all weight that lies within communities, less the share expected if nodes kept their
	// strengths but were linked at random (Newman 2004):
	//
	//	Q = Σᵢⱼ (wᵢⱼ / T − sᵢ sⱼ / T²) over i and j in one community, where sᵢ = Σⱼ wᵢⱼ and T = Σ sᵢ.
	//
	// It is 0 for a single community, and NaN in a network without links.
	Modularity float64
}

// Communities seeks a partition of high modularity in a symmetric matrix, by the Louvain method (Blondel et al. 2008):
// move single nodes while that gains, merge each community into one node, and repeat.
//
// Nodes are visited in order, so the result is reproducible. gonum's takes a hundred times as long on a dense network.
func Communities(w Matrix) Partition {
	total := floats.Sum(w.Cells)
	membership := singletons(w.N)
	merged := w // has a node for each community so far

	for total > 0 {
		joined := moveNodes(merged, total)
		count := renumber(joined)
		if count == merged.N {
			break
		}
		merged = mergeNodes(merged, joined, count)
		for i, community := range membership {
			membership[i] = joined[community]
		}
	}
	return Partition{Of: membership, Count: merged.N, Modularity: modularity(merged, total)}
}

// singletons puts each of n nodes in a community of its own.
func singletons(n int) []int {
	community := make([]int, n)
	for i := range community {
		community[i] = i
	}
	return community
}

// moveNodes starts from singletons, and moves each node to the neighbouring community where it adds most modularity,
// until none gains. It returns each node's community.
//
// Joining community c, node i adds an amount in proportion to Σⱼ wᵢⱼ − sᵢ Σⱼ sⱼ / T, over the nodes j in c.
func moveNodes(w Matrix, total float64) []int {
	community := singletons(w.N)
	strength := make([]float64, w.N)
	for i := range strength {
		strength[i] = floats.Sum(w.Row(i))
	}
	communityStrength := slices.Clone(strength)
	sizes := slices.Repeat([]int{1}, w.N)
	inUse := singletons(w.N) // the communities with a member

	// Cell (c, i) is the weight between community c and node i. A move changes two rows, and few nodes move twice,
	// so this costs far less than summing each node's links at each visit.
	cells := spareCells.Get().(*[]float64)
	defer spareCells.Put(cells)
	*cells = append((*cells)[:0], w.Cells...)
	between := Matrix{N: w.N, Cells: *cells}

	for moved := true; moved; {
		moved = false
		for i, own := range community {
			// The node is taken out of its community, so that staying is judged like any move.
			communityStrength[own] -= strength[i]
			share := strength[i] / total
			margin := leastGain * strength[i]
			best := own
			bestGain := between.At(own, i) - w.At(i, i) - share*communityStrength[own] + margin
			for _, c := range inUse {
				weight := between.At(c, i)
				gain := weight - share*communityStrength[c]
				if gain > bestGain && weight > margin && c != own {
					best, bestGain = c, gain
				}
			}
			communityStrength[best] += strength[i]
			if best == own {
				continue
			}

			moved = true
			community[i] = best
			sizes[best]++
			sizes[own]--
			kernel.AddScaled(between.Row(best), 1, w.Row(i))
			if sizes[own] > 0 {
				kernel.AddScaled(between.Row(own), -1, w.Row(i))
			} else {
				place, _ := slices.BinarySearch(inUse, own)
				inUse = slices.Delete(inUse, place, place+1)
			}
		}
	}
	return community
}

// spareCells holds the working memory of moveNodes, which thousands of simulated networks share.
var spareCells = sync.Pool{New: func() any { return new([]float64) }}

// renumber numbers the communities from 0 in the order of their first nodes, in place, and returns how many there are.
func renumber(community []int) int {
	const unnumbered = -1
	numbers := slices.Repeat([]int{unnumbered}, len(community))
	count := 0
	for i, c := range community {
		if numbers[c] == unnumbered {
			numbers[c] = count
			count++
		}
		community[i] = numbers[c]
	}
	return count
}

// mergeNodes returns the network among the count communities. The weight within each lies on the diagonal.
func mergeNodes(w Matrix, community []int, count int) Matrix {
	merged := NewMatrix(count)
	toNodes := make([]float64, w.N) // from the community in hand
	for c := range count {
		clear(toNodes)
		for i, own := range community {
			if own == c {
				kernel.AddScaled(toNodes, 1, w.Row(i))
			}
		}
		row := merged.Row(c)
		for j, weight := range toNodes {
			row[community[j]] += weight
		}
	}
	return merged
}

// modularity takes the network among communities.
func modularity(merged Matrix, total float64) float64 {
	sum := 0.0
	for c := range merged.N {
		share := ratio(floats.Sum(merged.Row(c)), total)
		sum += merged.At(c, c)/total - share*share
	}
	return sum
}
