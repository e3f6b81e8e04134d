package network

import (
	"slices"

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
	weightTo := make([]float64, w.N) // from the node in hand to each community

	for moved := true; moved; {
		moved = false
		for i, own := range community {
			clear(weightTo)
			for j, weight := range w.Row(i) {
				weightTo[community[j]] += weight
			}

			// The node is taken out of its community, so that staying is judged like any move.
			weightTo[own] -= w.At(i, i)
			communityStrength[own] -= strength[i]

			share := strength[i] / total
			bestGain := weightTo[own] - share*communityStrength[own] + leastGain*strength[i]
			for c, weight := range weightTo {
				gain := weight - share*communityStrength[c]
				if gain > bestGain && weight > 0 {
					bestGain = gain
					community[i] = c
					moved = true
				}
			}
			communityStrength[community[i]] += strength[i]
		}
	}
	return community
}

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
	for i, c := range community {
		row := merged.Row(c)
		for j, weight := range w.Row(i) {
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
