package reconcile

import (
	"slices"

	"tradeurn/internal/data/panel"
)

// Hubs are a few economies that every flow touches, as in one country's own statistics. The thresholds are round
// figures. They tell such a file from the whole network of a product, which also has a core, but one that fades
// into economies with a partner or two.
const (
	// partnersPerHub is how many other economies there must be for each hub, and how many each must trade with.
	partnersPerHub = 3
	// hubReach is the share of the other economies that each hub must trade with.
	hubReach = 0.1
	// partnersPerYearsHub replaces partnersPerHub for a single year of a panel that has no hubs. One thin year may
	// have such a shape by chance.
	partnersPerYearsHub = 10
	// tradersPerHub is how many others must sell to each of several hubs, for the flows to be the hubs' imports.
	// Fewer are the small exporters of a product. The same goes for buyers.
	tradersPerHub = 2
)

// hubs are the economies that every flow touches. The zero value is none.
type hubs struct {
	is    []bool // for each of the assembly's economies
	count int
	// The other economies that give their own figure for a flow to a hub, and for one from a hub.
	sellers, buyers int
}

// areMany reports whether so many sellers or buyers show that the file was made by choosing the hubs as partners.
func (h hubs) areMany(traders int) bool {
	return h.count == 1 && traders > 0 || h.count > 1 && traders >= tradersPerHub*h.count
}

// findHubs looks for hubs among n economies, with at least perHub others for each. It is the greedy vertex cover:
// the economy with the most partners left is taken, until no flow is left.
func findHubs(years []*reconciledYear, n, perHub int) hubs {
	if n == 0 || disjointFlows(years, n)*(perHub+1) > n { // each needs a hub of its own
		return hubs{}
	}
	partners := partnersOf(years, n)
	left := make([]int, n) // how many partners of each are not hubs
	others := 0
	for e := range partners {
		left[e] = len(partners[e])
		others += min(left[e], 1)
	}

	found := hubs{is: make([]bool, n)}
	least := n
	for most := slices.Max(left); most > 0; most = slices.Max(left) {
		hub := slices.Index(left, most)
		found.is[hub] = true
		found.count++
		others--
		least = most
		if most < perHub || others < perHub*found.count {
			return hubs{}
		}
		left[hub] = 0
		for partner := range partners[hub] {
			left[partner] = max(left[partner]-1, 0)
		}
	}
	if found.count == 0 || float64(least) < hubReach*float64(others) {
		return hubs{}
	}
	found.countTraders(years)
	return found
}

// disjointFlows counts some flows of which no two share an economy. It rules most panels out in one quick pass.
func disjointFlows(years []*reconciledYear, n int) int {
	isTaken := make([]bool, n)
	count := 0
	for _, y := range years {
		for _, flow := range y.flows {
			if !isTaken[flow.Exporter] && !isTaken[flow.Importer] {
				isTaken[flow.Exporter] = true
				isTaken[flow.Importer] = true
				count++
			}
		}
	}
	return count
}

// partnersOf returns the set of each economy's partners, in either direction and any of the years.
func partnersOf(years []*reconciledYear, n int) []map[int32]bool {
	partners := make([]map[int32]bool, n)
	for e := range partners {
		partners[e] = map[int32]bool{}
	}
	for _, y := range years {
		for _, flow := range y.flows {
			partners[flow.Exporter][flow.Importer] = true
			partners[flow.Importer][flow.Exporter] = true
		}
	}
	return partners
}

func (h *hubs) countTraders(years []*reconciledYear) {
	sellers, buyers := map[int32]bool{}, map[int32]bool{}
	for _, y := range years {
		for _, flow := range y.flows {
			switch {
			case !flow.Mirror && !h.is[flow.Exporter]:
				sellers[flow.Exporter] = true
			case flow.Mirror && !h.is[flow.Importer]:
				buyers[flow.Importer] = true
			}
		}
	}
	h.sellers = len(sellers)
	h.buyers = len(buyers)
}

// outsideFlows counts each economy's flows to and from those that are not inside.
func outsideFlows(flows []panel.Flow, isInside []bool) (to, from []int) {
	to = make([]int, len(isInside))
	from = make([]int, len(isInside))
	for _, flow := range flows {
		if !isInside[flow.Importer] {
			to[flow.Exporter]++
		}
		if !isInside[flow.Exporter] {
			from[flow.Importer]++
		}
	}
	return to, from
}
