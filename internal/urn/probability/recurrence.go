package probability

import (
	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
)

// Traps lists the nodes that the walk can reach and from which it cannot get back to the root, or go on at all.
// On finitely many nodes, the recurrence condition of the paper's Section 2 holds exactly when there are none:
// in the limit every urn draws each of its colours with a positive share.
func (u Urns) Traps() []int {
	leadsToRoot := reachable(reversed(u.Weights), u.Root)
	var traps []int
	for i, reached := range reachable(u.Weights, u.Root) {
		if reached && (!leadsToRoot[i] || u.isEmpty(i)) {
			traps = append(traps, i)
		}
	}
	return traps
}

// Revisited marks the nodes that a recurrent walk visits again and again. If there are traps, it marks none.
func (u Urns) Revisited() []bool {
	if len(u.Traps()) > 0 {
		return make([]bool, u.Weights.N)
	}
	return reachable(u.Weights, u.Root)
}

// DeadEnds lists the nodes that the walk can reach and whose urns are empty.
func (u Urns) DeadEnds() []int {
	var ends []int
	for i, reached := range reachable(u.Weights, u.Root) {
		if reached && u.isEmpty(i) {
			ends = append(ends, i)
		}
	}
	return ends
}

func (u Urns) isEmpty(i int) bool { return floats.Sum(u.Weights.Row(i)) == 0 }

// reachable marks a node, and those to which a path of positive weights leads from it.
func reachable(weights network.Matrix, from int) []bool {
	reached := make([]bool, weights.N)
	reached[from] = true
	queue := []int{from}
	for len(queue) > 0 {
		i := queue[0]
		queue = queue[1:]
		for j, weight := range weights.Row(i) {
			if weight > 0 && !reached[j] {
				reached[j] = true
				queue = append(queue, j)
			}
		}
	}
	return reached
}

// reversed returns the network with every link turned round.
func reversed(weights network.Matrix) network.Matrix {
	transpose := network.NewMatrix(weights.N)
	for i := range weights.N {
		for j, weight := range weights.Row(i) {
			transpose.Row(j)[i] = weight
		}
	}
	return transpose
}
