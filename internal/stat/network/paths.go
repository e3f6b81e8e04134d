package network

import "tradeurn/internal/stat/descriptive"

// Reach sums up the shortest directed paths from each node. A path's length is its number of links, or hops.
type Reach struct {
	// Nodes holds, for each node, how many others it can reach.
	Nodes []float64
	// Hops holds, for each node, the sum of the hops to those others. It is 0 if there are none.
	Hops []float64
}

// Paths runs a breadth-first search along directed links from every node. Weights play no part.
func Paths(m Matrix) Reach {
	adjacency, arriving := linksOf(m)
	reachable := descriptive.CountPositive(arriving)
	reach := Reach{Nodes: make([]float64, m.N), Hops: make([]float64, m.N)}

	seen := make(nodeSet, adjacency.words)     // the source, and the nodes found so far
	linked := make(nodeSet, adjacency.words)   // those that a seen node links to
	frontier := make(nodeSet, adjacency.words) // those first found at this number of hops
	for source := range m.N {
		clear(seen)
		seen.add(source)
		copy(linked, adjacency.from(source))
		others := float64(reachable) - min(arriving[source], 1)

		for hops := 1.0; ; hops++ {
			for k := range linked {
				frontier[k] = linked[k] &^ seen[k]
				seen[k] |= linked[k]
			}
			found := float64(frontier.size())
			reach.Nodes[source] += found
			reach.Hops[source] += hops * found

			if found == 0 || reach.Nodes[source] == others {
				break
			}
			adjacency.addNeighbours(linked, frontier)
		}
	}
	return reach
}

// MeanLength returns the mean number of hops over the ordered pairs that a path joins, or NaN if there are none.
func (r Reach) MeanLength() float64 {
	var pairs, hops float64
	for i := range r.Nodes {
		pairs += r.Nodes[i]
		hops += r.Hops[i]
	}
	return ratio(hops, pairs)
}

// Closeness returns, for each node, the inverse of the mean number of hops to those that it can reach.
// It is NaN for a node that reaches none.
func (r Reach) Closeness() []float64 {
	closeness := make([]float64, len(r.Nodes))
	for i := range closeness {
		closeness[i] = ratio(r.Nodes[i], r.Hops[i])
	}
	return closeness
}
