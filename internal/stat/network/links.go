package network

import "math/bits"

const wordBits = 64

// nodeSet is a set of nodes, one bit each, so that common neighbours and breadth-first frontiers cost n/64 operations.
// Sets that meet in an operation are equally long.
type nodeSet []uint64

func (s nodeSet) add(node int) {
	s[node/wordBits] |= 1 << (node % wordBits)
}

func (s nodeSet) size() int {
	return s.common(s)
}

// common returns how many nodes are in both sets.
func (s nodeSet) common(other nodeSet) int {
	count := 0
	for k, word := range s {
		count += bits.OnesCount64(word & other[k])
	}
	return count
}

// links is a binary adjacency matrix: for each node, the set of those that it links to.
type links struct {
	words int      // in each set
	sets  []uint64 // one after another
}

// linksWhere links each of n nodes i to every other node j for which the condition holds.
func linksWhere(n int, linked func(i, j int) bool) links {
	words := (n + wordBits - 1) / wordBits
	l := links{words: words, sets: make([]uint64, n*words)}
	for i := range n {
		neighbours := l.from(i)
		for j := range n {
			if i != j && linked(i, j) {
				neighbours.add(j)
			}
		}
	}
	return l
}

// linksOf returns the links that have a weight.
func linksOf(m Matrix) links {
	return linksWhere(m.N, func(i, j int) bool { return m.At(i, j) > 0 })
}

// from returns the nodes that i links to, sharing the matrix's storage.
func (l links) from(i int) nodeSet {
	return l.sets[i*l.words : (i+1)*l.words]
}

// addNeighbours adds to dst every node that one of the sources links to.
func (l links) addNeighbours(dst, sources nodeSet) {
	for k, word := range sources {
		for ; word != 0; word &= word - 1 {
			source := k*wordBits + bits.TrailingZeros64(word)
			for w, neighbours := range l.from(source) {
				dst[w] |= neighbours
			}
		}
	}
}
