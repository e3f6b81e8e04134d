package groups

import (
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
)

// side is an economy or a group as one year's data sees it.
type side struct {
	name                       string
	wholeExports, wholeImports bool // of every member
}

// isWhole reports whether every flow from one side to the other is known.
func isWhole(from, to side) bool { return from.wholeExports || to.wholeImports }

func (s *side) include(member side) {
	s.wholeExports = s.wholeExports && member.wholeExports
	s.wholeImports = s.wholeImports && member.wholeImports
}

// absentSide is an economy without a flow in the year. Where all others are seen whole, it has no trade. In a few
// reporters' file, it only has none with them.
func absentSide(p *panel.Panel, year int) side {
	partial := p.Partial[year]
	return side{wholeExports: len(partial.Exporters) == 0, wholeImports: len(partial.Importers) == 0}
}

// economySides returns each node's side.
func (d *Directory) economySides(p *panel.Panel, year int) []side {
	present := p.Nodes(year)
	covered := d.coveredBy(present)
	sides := make([]side, len(d.economies))
	for node, economy := range d.economies {
		sides[node] = side{
			name:         economy.Code,
			wholeExports: p.SeesExports(year, node),
			wholeImports: p.SeesImports(year, node),
		}
		_, isPresent := slices.BinarySearch(present, node)
		if !isPresent && !covered[economy.Code] && d.exists(node, year) {
			sides[node].include(absentSide(p, year))
		}
	}
	return sides
}

// area returns a node's entry in the table of countries, or nil.
func (d *Directory) area(node int) *countries.Area {
	if d.economies[node].Region == "" {
		return nil
	}
	return countries.ByCode(d.economies[node].Code)
}

func (d *Directory) exists(node, year int) bool {
	area := d.area(node)
	return area == nil || countries.Span{First: area.First, Last: area.Last}.Has(year)
}

// coveredBy returns the codes whose trade the nodes stand for: their own, their members' if they are lasting unions
// such as Belgium-Luxembourg, and those of the lasting unions whose main member they are.
func (d *Directory) coveredBy(nodes []int) map[string]bool {
	isAmong := map[string]bool{}
	for _, node := range nodes {
		isAmong[d.economies[node].Code] = true
	}
	covered := maps.Clone(isAmong)
	for node, union := range d.economies {
		for _, part := range d.partsOf(node) {
			if part.Years.Last != 0 {
				continue
			}
			covered[part.Member.Code] = covered[part.Member.Code] || isAmong[union.Code]
			covered[union.Code] = covered[union.Code] || part.Main && isAmong[part.Member.Code]
		}
	}
	return covered
}

// partsOf lists the economies that were ever part of a node.
func (d *Directory) partsOf(node int) []countries.Membership {
	area := d.area(node)
	if area == nil {
		return nil
	}
	return area.Members()
}

// mayLackMembers reports whether a set is a region, or a built-in bloc with a member that the data never has.
func (d *Directory) mayLackMembers(set Set) bool {
	b := builtInCalled(set.Name)
	if b == nil || !slices.Equal(set.Nodes, b.nodesIn(d)) {
		return false
	}
	covered := d.coveredBy(set.Nodes)
	isLacking := func(code string) bool { return !covered[code] }
	return b.isRegion() || slices.ContainsFunc(strings.Fields(b.members), isLacking)
}
