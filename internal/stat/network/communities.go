package network

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Partition divides nodes into communities, numbered from 0.
type Partition struct {
	Of         []int
	Count      int
	Modularity float64
}

// Communities runs the Louvain method (Blondel et al. 2008) on a symmetric matrix, visiting nodes in order.
// gonum's takes a hundred times as long on a dense network.
func Communities(w Matrix) Partition {
	p, total := Partition{Of: identity(w.N), Count: w.N}, floats.Sum(w.Cells)
	for total > 0 {
		joined, count := moveNodes(w, total)
		if count == w.N {
			break
		}
		merged := NewMatrix(count)
		for i, community := range joined {
			row := merged.Row(community)
			for j, weight := range w.Row(i) {
				row[joined[j]] += weight
			}
		}
		for i, community := range p.Of {
			p.Of[i] = joined[community]
		}
		w, p.Count = merged, count
	}
	for i := range w.N {
		share := ratio(floats.Sum(w.Row(i)), total)
		p.Modularity += w.At(i, i)/total - share*share
	}
	return p
}

func identity(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// moveNodes moves each node to the neighbouring community where it adds most modularity, until none gains.
func moveNodes(w Matrix, total float64) (community []int, count int) {
	community = identity(w.N)
	strength, toward := make([]float64, w.N), make([]float64, w.N)
	for i := range strength {
		strength[i] = floats.Sum(w.Row(i))
	}
	sums := slices.Clone(strength)
	for moved := true; moved; {
		moved = false
		for i, own := range community {
			clear(toward)
			for j, weight := range w.Row(i) {
				toward[community[j]] += weight
			}
			toward[own] -= w.At(i, i)
			sums[own] -= strength[i]
			pull := strength[i] / total
			best := toward[own] - pull*sums[own] + 1e-12*strength[i]
			for c, weight := range toward {
				if gain := weight - pull*sums[c]; gain > best && weight > 0 {
					best, community[i], moved = gain, c, true
				}
			}
			sums[community[i]] += strength[i]
		}
	}
	numbers := slices.Repeat([]int{-1}, w.N)
	for i, c := range community {
		if numbers[c] < 0 {
			numbers[c], count = count, count+1
		}
		community[i] = numbers[c]
	}
	return community, count
}
