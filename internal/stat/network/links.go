package network

import (
	"math"
	"math/bits"
)

// links is a binary adjacency matrix, one bit a cell, so that common neighbours
// and breadth-first frontiers cost n/64 operations.
type links struct {
	n, words int
	bits     []uint64
}

func linksWhere(n int, linked func(i, j int) bool) links {
	words := (n + 63) / 64
	l := links{n, words, make([]uint64, n*words)}
	for i := range n {
		row := l.row(i)
		for j := range n {
			if i != j && linked(i, j) {
				row[j/64] |= 1 << (j % 64)
			}
		}
	}
	return l
}

func linksOf(m Matrix) links {
	return linksWhere(m.N, func(i, j int) bool { return m.At(i, j) > 0 })
}

func (l links) row(i int) []uint64 { return l.bits[i*l.words : (i+1)*l.words] }

func common(a, b []uint64) int {
	count := 0
	for k, word := range a {
		count += bits.OnesCount64(word & b[k])
	}
	return count
}

// Reach holds, for each node, how many others it can reach and the sum of the hops to them.
type Reach struct{ Nodes, Hops []float64 }

// Paths runs a breadth-first search along directed links from every node.
func Paths(m Matrix) Reach {
	l := linksOf(m)
	reach := Reach{make([]float64, m.N), make([]float64, m.N)}
	seen, frontier, next := make([]uint64, l.words), make([]uint64, l.words), make([]uint64, l.words)
	for source := range m.N {
		clear(seen)
		seen[source/64] = 1 << (source % 64)
		copy(next, l.row(source))
		for hops := 1.0; ; hops++ {
			for k := range next {
				frontier[k] = next[k] &^ seen[k]
				seen[k] |= next[k]
			}
			found := float64(common(frontier, frontier))
			reach.Nodes[source] += found
			reach.Hops[source] += hops * found
			if found == 0 || int(reach.Nodes[source]) == m.N-1 {
				break
			}
			l.expand(next, frontier)
		}
	}
	return reach
}

// expand adds the neighbours of every node in frontier to dst.
func (l links) expand(dst, frontier []uint64) {
	for k, word := range frontier {
		for ; word != 0; word &= word - 1 {
			for w, neighbours := range l.row(k*64 + bits.TrailingZeros64(word)) {
				dst[w] |= neighbours
			}
		}
	}
}

// MeanLength returns the mean number of hops over reachable ordered pairs.
func (r Reach) MeanLength() float64 {
	var pairs, hops float64
	for i := range r.Nodes {
		pairs += r.Nodes[i]
		hops += r.Hops[i]
	}
	return ratio(hops, pairs)
}

func ratio(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}
