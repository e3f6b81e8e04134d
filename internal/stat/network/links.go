package network

import (
	"math/bits"

	"tradeurn/internal/stat/kernel"
)

const (
	wordBits = 64
	// blockWords is how many words of a set are taken at a time, in registers. One block holds the world's economies.
	blockWords = 4
)

// nodeSet is a set of nodes, one bit each, so that common neighbours and breadth-first frontiers cost n/64 operations.
// Sets that meet in an operation are equally long, and a whole number of blocks.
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
	for k := 0; k+blockWords <= len(s); k += blockWords {
		a := (*[blockWords]uint64)(s[k:])
		b := (*[blockWords]uint64)(other[k:])
		count += bits.OnesCount64(a[0]&b[0]) + bits.OnesCount64(a[1]&b[1]) +
			bits.OnesCount64(a[2]&b[2]) + bits.OnesCount64(a[3]&b[3])
	}
	return count
}

// appendBelow appends the set's nodes below a limit, in ascending order.
func (s nodeSet) appendBelow(nodes []int, limit int) []int {
	for k, word := range s[:(limit+wordBits-1)/wordBits] {
		if (k+1)*wordBits > limit {
			word &= 1<<(limit%wordBits) - 1
		}
		for ; word != 0; word &= word - 1 {
			nodes = append(nodes, k*wordBits+bits.TrailingZeros64(word))
		}
	}
	return nodes
}

// links is a binary adjacency matrix: for each node, the set of those that it links to.
type links struct {
	words int      // in each set
	sets  []uint64 // one after another
}

func newLinks(n int) links {
	const blockBits = blockWords * wordBits
	words := (n + blockBits - 1) / blockBits * blockWords
	return links{words: words, sets: make([]uint64, n*words)}
}

// linksOf returns the links that have a weight, and how many arrive at each node.
func linksOf(m Matrix) (l links, arriving []float64) {
	l = newLinks(m.N)
	arriving = make([]float64, m.N)
	for i := range m.N {
		kernel.MarkPositive(l.from(i), arriving, m.Row(i))
	}
	return l, arriving
}

// from returns the nodes that i links to, sharing the matrix's storage.
func (l links) from(i int) nodeSet {
	return l.sets[i*l.words : (i+1)*l.words]
}

// addNeighbours adds to dst every node that one of the sources links to.
func (l links) addNeighbours(dst, sources nodeSet) {
	for block := 0; block < l.words; block += blockWords {
		var a, b, c, d uint64
		for k, word := range sources {
			for ; word != 0; word &= word - 1 {
				source := k*wordBits + bits.TrailingZeros64(word)
				neighbours := (*[blockWords]uint64)(l.sets[source*l.words+block:])
				a |= neighbours[0]
				b |= neighbours[1]
				c |= neighbours[2]
				d |= neighbours[3]
			}
		}
		for k, found := range [blockWords]uint64{a, b, c, d} {
			dst[block+k] |= found
		}
	}
}
