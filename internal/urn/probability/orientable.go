package probability

import (
	"slices"

	"tradeurn/internal/stat/descriptive"
)

// possible reports whether any term of the sum is positive. A row can keep any of its urn's colours, if their number
// lies in keptRange. So each pair must be given to one of its two nodes without filling a row, which is a bipartite
// matching. A row that is then short of its one link can take up the other direction of a pair, at no cost to others.
func (o *orientationSum) possible() bool {
	weights := o.urns.Weights
	m := pairMatching{urns: o.urns, room: make([]int, weights.N), held: make([][]pair, weights.N)}
	canKeep := make([]bool, weights.N)
	for _, p := range o.pairs {
		canKeep[p.i] = canKeep[p.i] || weights.At(p.i, p.j) > 0
		canKeep[p.j] = canKeep[p.j] || weights.At(p.j, p.i) > 0
	}
	for i := range weights.N {
		fewest, most := keptRange(descriptive.CountPositive(weights.Row(i)), o.threshold)
		loops := int(o.directed[i][i])
		lacksLoop := loops > 0 && weights.At(i, i) == 0
		lacksLink := fewest > loops && !canKeep[i]
		if lacksLoop || lacksLink || max(fewest, loops) > most {
			return false
		}
		m.room[i] = most - loops
	}
	return !slices.ContainsFunc(o.pairs, func(p pair) bool {
		tried := make([]bool, weights.N)
		return !m.give(p, tried) && !m.give(p.reversed(), tried)
	})
}

func (p pair) reversed() pair { return pair{i: p.j, j: p.i} }

// pairMatching gives each pair to a node that keeps it as a directed link.
type pairMatching struct {
	urns Urns
	room []int    // how many links each row can keep, apart from its loop
	held [][]pair // those that it keeps, each with the row as i
}

// give lets row p.i keep p. If the row is full, it hands one of its pairs on to that pair's other node.
func (m *pairMatching) give(p pair, tried []bool) bool {
	if tried[p.i] || m.urns.Weights.At(p.i, p.j) == 0 {
		return false
	}
	tried[p.i] = true
	if len(m.held[p.i]) < m.room[p.i] {
		m.held[p.i] = append(m.held[p.i], p)
		return true
	}
	for k, other := range m.held[p.i] {
		if m.give(other.reversed(), tried) {
			m.held[p.i][k] = p
			return true
		}
	}
	return false
}
