package network

import (
	"math"
	"math/rand/v2"
	"slices"
)

// NoCommunity stands for the community of a node that has none.
const NoCommunity = -1

// freshSearches is how many searches start from scratch, each in another order. With four, and no inertia, every year
// of the IMF panel comes within 0.0005 of the modularity that igraph's Leiden method finds.
const freshSearches = 4

// CommunitiesAfter seeks a partition of W + Wᵀ of high modularity that stays near an earlier one. earlier has each
// node's community, numbered from 0, or NoCommunity.
//
// It maximises modularity less a price for change: a node that leaves its earlier community, or the smaller part of a
// split or of a merger, pays 2 × inertia × its share of all strength. So a node moves if its trade with the new
// community, beyond what chance would give, exceeds that with the old by inertia × its own trade.
//
// The result is reproducible, and each community is connected. There must be a link.
func (s Sparse) CommunitiesAfter(earlier []int, inertia float64) Partition {
	g := s.symmetric()
	anchored, start := s.symmetric().anchoredTo(earlier, inertia)

	var best []int
	bestScore := math.Inf(-1)
	for _, candidate := range anchored.candidates(start) {
		score := anchored.modularity(candidate)
		if score > bestScore+leastGain {
			best, bestScore = candidate, score
		}
	}
	community := g.connectedParts(best[:s.N])
	count := renumber(community)
	if count == 1 {
		return Partition{Of: community, Count: 1} // exactly 0, which the sums miss by rounding
	}
	return Partition{Of: community, Count: count, Modularity: g.modularity(community)}
}

// candidates returns partitions that improve cannot better: one from the start, one from the parts of that one's
// communities, since improve never splits any, and some from scratch. It spoils start.
func (g symmetric) candidates(start []int) [][]int {
	n := len(start)
	order := singletons(n)
	g.improve(start, order)

	split := singletons(n)
	g.within(start).improve(split, order)
	g.improve(split, order)

	found := [][]int{start, split}
	shuffler := rand.New(rand.NewPCG(0, 0)) // the same orders under every seed: communities are facts of the data
	for range freshSearches {
		shuffler.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
		fresh := singletons(n)
		g.improve(fresh, order)
		found = append(found, fresh)
	}
	return found
}

// anchoredTo turns the price for change into edges, so that the Louvain method pays it. Each earlier community gets an
// anchor: a further node without strength, which attracts its members and repels the anchors of its neighbours.
// It also returns the earlier partition with the anchors, and spoils g.
func (g symmetric) anchoredTo(earlier []int, inertia float64) (anchored symmetric, start []int) {
	n := len(earlier)
	anchors := slices.Max(earlier) + 1
	g.edges = append(g.edges, make([][]edge, anchors)...)
	g.strength = append(g.strength, make([]float64, anchors)...)
	start = singletons(n + anchors)
	for i, c := range earlier {
		if c != NoCommunity {
			start[i] = n + c
		}
	}

	among := g.merged(start, len(start))
	for a := n; a < len(start); a++ {
		for _, e := range among.edges[a] {
			if e.to > a {
				g.join(a, e.to, -inertia*min(among.strength[a], among.strength[e.to]))
			}
		}
	}
	for i, c := range earlier {
		if c != NoCommunity {
			g.join(i, n+c, inertia*g.strength[i])
		}
	}
	return g, start
}
