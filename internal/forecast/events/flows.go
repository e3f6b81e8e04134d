package events

import (
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/outlook"
)

// Role says why a flow bears on an event. A flow has the first that fits.
type Role int

// The roles.
const (
	Corridor  Role = iota // from a named exporter to a named importer
	Total                 // a named exporter's sales, or a named importer's purchases
	Market                // from a named exporter to another economy
	Supplier              // to a named importer from another economy
	Worldwide             // between any two economies
)

// flow is one that is judged.
type flow struct {
	exporter, importer Side
	role               Role
	// wasLarge says that the first year alone chose it for its role. One that was chosen for its size in the second is
	// likelier to depart, so it is listed but not counted.
	wasLarge bool
	isPair   bool // it joins two economies
	isListed bool // it is a pair that the outlook lists, and so counts worldwide
	figures  outlook.Figures
}

// route tells flows apart.
type route struct{ exporter, importer string }

func (f flow) route() route { return route{exporter: f.exporter.Name, importer: f.importer.Name} }

func (f flow) corridor() outlook.Corridor {
	return outlook.Corridor{Exporters: f.exporter.Nodes, Importers: f.importer.Nodes}
}

// study is the work on one event.
type study struct {
	Event
	before, after trade
	flows         []flow
	places        map[route]int // among the flows
}

// newStudy chooses every flow but the pairs that the outlook lists of itself.
func newStudy(p *panel.Panel, event Event) *study {
	s := &study{
		Event:  event,
		before: tradeIn(p, event.Before),
		after:  tradeIn(p, event.After),
		places: map[route]int{},
	}
	for _, f := range event.corridors() {
		s.add(f)
	}
	for _, exporter := range event.Exporters {
		s.add(flow{exporter: exporter, importer: World, role: Total})
	}
	for _, importer := range event.Importers {
		s.add(flow{exporter: World, importer: importer, role: Total})
	}
	for _, exporter := range named(event.Exporters) {
		s.addMarkets(exporter)
	}
	for _, importer := range named(event.Importers) {
		s.addSuppliers(importer)
	}
	s.addRisen()
	return s
}

func (e Event) horizon() int { return e.After - e.Before }

// corridors joins each exporter with each importer.
func (e Event) corridors() []flow {
	var flows []flow
	for _, exporter := range orWorld(e.Exporters) {
		for _, importer := range orWorld(e.Importers) {
			f := flow{exporter: exporter, importer: importer, role: Corridor}
			if !f.corridor().IsLoop() {
				flows = append(flows, f)
			}
		}
	}
	return flows
}

func orWorld(sides []Side) []Side {
	if len(sides) == 0 {
		return []Side{World}
	}
	return sides
}

// named leaves out the world.
func named(sides []Side) []Side { return slices.DeleteFunc(slices.Clone(sides), Side.isWorld) }

func (s *study) economy(node int) Side {
	return Side{Name: s.before.panel.Codes[node], Nodes: []int{node}}
}

func (s *study) isEconomy(side Side) bool {
	return len(side.Nodes) == 1 && side.Name == s.before.panel.Codes[side.Nodes[0]]
}

// add returns the flow's place. One that is there already keeps its role.
func (s *study) add(f flow) int {
	place, isMet := s.places[f.route()]
	if !isMet {
		place = len(s.flows)
		s.places[f.route()] = place
		f.isPair = s.isEconomy(f.exporter) && s.isEconomy(f.importer)
		s.flows = append(s.flows, f)
	}
	return place
}

func (s *study) addMarkets(exporter Side) {
	if !s.before.seesSales(exporter) {
		return
	}
	for _, p := range otherPartners(s.before.marketsOf(exporter), s.after.marketsOf(exporter), s.Importers) {
		s.add(flow{exporter: exporter, importer: s.economy(p.node), role: Market, wasLarge: p.wasLarge})
	}
}

func (s *study) addSuppliers(importer Side) {
	if !s.before.seesPurchases(importer) {
		return
	}
	for _, p := range otherPartners(s.before.suppliersOf(importer), s.after.suppliersOf(importer), s.Exporters) {
		s.add(flow{exporter: s.economy(p.node), importer: importer, role: Supplier, wasLarge: p.wasLarge})
	}
}

type partner struct {
	node     int
	wasLarge bool
}

// otherPartners lists the nodes outside the corridor's far end that have outlook.LeastShare of a side's trade in either
// year. The trade is given by node.
func otherPartners(before, after []float64, farEnd []Side) []partner {
	farEnd = named(farEnd)
	leastBefore := outlook.LeastShare * sumOver(World, before)
	leastAfter := outlook.LeastShare * sumOver(World, after)
	var partners []partner
	for node := range before {
		wasLarge := before[node] > 0 && before[node] >= leastBefore
		isLarge := after[node] > 0 && after[node] >= leastAfter
		isNamed := slices.ContainsFunc(farEnd, func(side Side) bool { return side.has(node) })
		if (wasLarge || isLarge) && !isNamed {
			partners = append(partners, partner{node: node, wasLarge: wasLarge})
		}
	}
	return partners
}

// addRisen adds the pairs that are large only in the second year, since a new flow can be the largest departure of all.
func (s *study) addRisen() {
	p := s.before.panel
	wasLarge := map[[2]int32]bool{}
	for _, f := range p.In(s.Before) {
		wasLarge[[2]int32{f.Exporter, f.Importer}] = s.before.isLarge(f)
	}
	for _, f := range p.In(s.After) {
		if s.after.isLarge(f) && !wasLarge[[2]int32{f.Exporter, f.Importer}] {
			s.add(flow{exporter: s.economy(int(f.Exporter)), importer: s.economy(int(f.Importer)), role: Worldwide})
		}
	}
}

// addPairs adds the pairs that the outlook lists, with their figures.
func (s *study) addPairs(pairs []outlook.Pair) {
	for _, pair := range pairs {
		place := s.add(flow{exporter: s.economy(pair.Exporter), importer: s.economy(pair.Importer), role: Worldwide})
		s.flows[place].isListed = true
		s.flows[place].figures = pair.Figures
	}
}
