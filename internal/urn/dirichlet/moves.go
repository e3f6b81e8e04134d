package dirichlet

import (
	"slices"

	"tradeurn/internal/stat/network"
)

// Link is an exporter's flow to one partner in the prior year and in the target year.
type Link struct {
	Prior, Target float64 // in the unit of the flows; either may be 0
}

// Moves holds two years' flows among the same nodes. Pairs without a flow in either year are only counted: the floor
// makes them all alike, so the cost of a fit follows the flows and not the square of the nodes.
type Moves [][]Link // for each node, its links to the others

// movesBetween leaves out the diagonal.
func movesBetween(prior, target network.Matrix) Moves {
	moves := make(Moves, target.N)
	for i := range moves {
		for j, flow := range target.Row(i) {
			link := Link{Prior: prior.At(i, j), Target: flow}
			if j != i && link != (Link{}) {
				moves[i] = append(moves[i], link)
			}
		}
	}
	return moves
}

// SmallestFlows gives each year its smallest positive flow as its floor. A year without any flow gets 0.
func (m Moves) SmallestFlows() Floors {
	var floors Floors
	for _, links := range m {
		for _, link := range links {
			floors.Prior = smallerPositive(floors.Prior, link.Prior)
			floors.Target = smallerPositive(floors.Target, link.Target)
		}
	}
	return floors
}

func smallerPositive(a, b float64) float64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

// HasFlatPrior reports whether exporter i's urn holds nothing but the floor, which its s then mostly reflects.
func (m Moves) HasFlatPrior(i int) bool {
	return !slices.ContainsFunc(m[i], func(link Link) bool { return link.Prior > 0 })
}

// Rows returns each exporter's likelihood for going from the prior flows to the target's shares (the paper's
// Section 3). That of an exporter with no target flows is not Informative.
func (m Moves) Rows(floors Floors) []Likelihood {
	rows := make([]Likelihood, len(m))
	var cells []cellGroup
	for i, links := range m {
		if !slices.ContainsFunc(links, func(link Link) bool { return link.Target > 0 }) {
			continue
		}
		cells = cells[:0]
		for _, link := range links {
			cells = floors.appendCells(cells, link, 1)
		}
		cells = floors.appendCells(cells, Link{}, len(m)-1-len(links))
		rows[i] = groupedLikelihood(cells)
	}
	return rows
}

// appendCells adds that many cells with the link's floored flows, unless the floors leave them out.
func (f Floors) appendCells(cells []cellGroup, link Link, count int) []cellGroup {
	flow := orFloor(link.Target, f.Target)
	if count == 0 || flow == 0 {
		return cells
	}
	return append(cells, cellGroup{weight: orFloor(link.Prior, f.Prior), flow: flow, count: float64(count)})
}

// InSteps returns a copy of the flows, divided by a step. An s fitted to them counts steps.
func (m Moves) InSteps(step float64) Moves {
	divided := make(Moves, len(m))
	for i, links := range m {
		for _, link := range links {
			divided[i] = append(divided[i], Link{Prior: link.Prior / step, Target: link.Target / step})
		}
	}
	return divided
}
