package network

import (
	"math"
	"slices"
)

// edge leads to a neighbour. Two to the same neighbour add up.
type edge struct {
	to     int
	weight float64
}

// symmetric is W + Wᵀ over its sum, as the Louvain method takes it. A sweep over it costs a step for each link.
type symmetric struct {
	edges    [][]edge  // by node, without loops
	strength []float64 // by node: what the null model of modularity keeps
}

func (s Sparse) symmetric() symmetric {
	g := symmetric{edges: make([][]edge, s.N), strength: make([]float64, s.N)}
	degrees := s.Degrees()
	total := 0.0
	for i := range s.N {
		total += degrees.OutStrength[i] + degrees.InStrength[i]
		g.edges[i] = make([]edge, 0, int(degrees.Out[i]+degrees.In[i]))
	}
	for _, link := range s.Links {
		share := link.Weight / total
		g.join(int(link.From), int(link.To), share)
		g.strength[link.From] += share
		g.strength[link.To] += share
	}
	return g.merged(singletons(s.N), s.N) // which joins the two directions of a pair
}

// join adds an edge in both directions, and leaves the strengths alone.
func (g symmetric) join(i, j int, weight float64) {
	g.edges[i] = append(g.edges[i], edge{to: j, weight: weight})
	g.edges[j] = append(g.edges[j], edge{to: i, weight: weight})
}

// modularity is that of [Partition]. Communities are numbered below the number of nodes.
func (g symmetric) modularity(community []int) float64 {
	sum := 0.0
	communityStrength := make([]float64, len(community))
	for i, own := range community {
		communityStrength[own] += g.strength[i]
		for _, e := range g.edges[i] {
			if community[e.to] == own {
				sum += e.weight
			}
		}
	}
	for _, strength := range communityStrength {
		sum -= strength * strength
	}
	return sum
}

// improve changes a partition until no move of a node and no merger of communities raises its modularity.
// Unlike in the plain Louvain method, nodes may move again after a merger. They are visited in the order given.
func (g symmetric) improve(community, order []int) {
	for {
		g.moveNodes(community, order)
		count := renumber(community)
		if count == len(community) {
			return
		}
		joined := singletons(count)
		g.merged(community, count).improve(joined, singletons(count))
		if renumber(joined) == count {
			return
		}
		for i, c := range community {
			community[i] = joined[c]
		}
	}
}

// moveNodes is the function moveNodes, from any partition.
func (g symmetric) moveNodes(community, order []int) {
	communityStrength := make([]float64, len(community))
	sizes := slices.Clone(g.strength) // the scale of each node's gains
	for i, c := range community {
		communityStrength[c] += g.strength[i]
		size := sizes[i]
		for _, e := range g.edges[i] {
			size += math.Abs(e.weight)
		}
		sizes[i] = size
	}
	weightTo := newTally(len(community))
	for moved := true; moved; {
		moved = false
		for _, i := range order {
			own := community[i]
			weightTo.reset()
			weightTo.addEdges(g.edges[i], community)
			communityStrength[own] -= g.strength[i]
			bestGain := weightTo.sum[own] - g.strength[i]*communityStrength[own] + leastGain*sizes[i]
			for _, c := range weightTo.met {
				gain := weightTo.sum[c] - g.strength[i]*communityStrength[c]
				if gain > bestGain {
					bestGain = gain
					community[i] = c
					moved = true
				}
			}
			communityStrength[community[i]] += g.strength[i]
		}
	}
}

// merged returns the network among the count communities.
func (g symmetric) merged(community []int, count int) symmetric {
	merged := symmetric{edges: make([][]edge, count), strength: make([]float64, count)}
	members := make([][]int, count)
	for i, c := range community {
		members[c] = append(members[c], i)
		merged.strength[c] += g.strength[i]
	}
	weightTo := newTally(count)
	for c := range count {
		weightTo.reset()
		for _, i := range members[c] {
			weightTo.addEdges(g.edges[i], community)
		}
		merged.edges[c] = make([]edge, 0, len(weightTo.met)+1) // with room for an anchor
		for _, other := range weightTo.met {
			if other != c {
				merged.edges[c] = append(merged.edges[c], edge{to: other, weight: weightTo.sum[other]})
			}
		}
	}
	return merged
}

// within returns the network without its edges between communities. Nodes keep their strengths.
func (g symmetric) within(community []int) symmetric {
	cut := symmetric{edges: make([][]edge, len(community)), strength: g.strength}
	for i, own := range community {
		leaves := func(e edge) bool { return community[e.to] != own }
		cut.edges[i] = slices.DeleteFunc(slices.Clone(g.edges[i]), leaves)
	}
	return cut
}

// connectedParts splits each community into the parts that its own edges connect.
func (g symmetric) connectedParts(community []int) []int {
	part := slices.Repeat([]int{NoCommunity}, len(community))
	for first := range part {
		if part[first] != NoCommunity {
			continue
		}
		part[first] = first
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for _, e := range g.edges[queue[0]] {
				if part[e.to] == NoCommunity && community[e.to] == community[first] {
					part[e.to] = first
					queue = append(queue, e.to)
				}
			}
		}
	}
	return part
}

// tally sums weights by community. A reset costs only as much as was added.
type tally struct {
	sum   []float64
	isMet []bool
	met   []int // in the order of their first weights
}

func newTally(communities int) *tally {
	return &tally{sum: make([]float64, communities), isMet: make([]bool, communities)}
}

// addEdges adds each edge's weight to the community of its far end.
func (t *tally) addEdges(edges []edge, community []int) {
	sum := t.sum
	isMet := t.isMet[:len(sum)]
	for _, e := range edges {
		c := community[e.to]
		sum[c] += e.weight
		if !isMet[c] {
			isMet[c] = true
			t.met = append(t.met, c)
		}
	}
}

func (t *tally) reset() {
	for _, community := range t.met {
		t.sum[community] = 0
		t.isMet[community] = false
	}
	t.met = t.met[:0]
}
