package groups

import (
	"cmp"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
)

// Flows returns a year's rows of the table `group_flows`, in order of exporter and importer: every positive sum that
// has a group or the world on a side, and that the panel sees whole.
func (d *Directory) Flows(p *panel.Panel, year int) []results.GroupFlow {
	y := d.yearOf(p, year)
	var rows []results.GroupFlow
	add := func(from, to side, value float64) {
		if value > 0 && isWhole(from, to) {
			rows = append(rows, results.GroupFlow{Year: year, Exporter: from.name, Importer: to.name, Value: value})
		}
	}
	exports, imports := y.sumByEconomy(p.In(year))
	among := y.sumAmongGroups(exports)
	for g, group := range y.groups {
		for node, economy := range y.economies {
			if economy.name == results.World {
				continue // its rows would pass for the world's
			}
			add(economy, group, exports[g][node])
			add(group, economy, imports[g][node])
		}
		for h, other := range y.groups {
			add(group, other, among[g][h])
		}
	}
	slices.SortFunc(rows, func(a, b results.GroupFlow) int {
		return cmp.Or(cmp.Compare(a.Exporter, b.Exporter), cmp.Compare(a.Importer, b.Importer))
	})
	return rows
}

// yearSides are the sides of one year's sums.
type yearSides struct {
	economies []side  // by node
	groups    []side  // with the world
	groupsOf  [][]int // by node: places among the groups
}

func (d *Directory) yearOf(p *panel.Panel, year int) yearSides {
	y := yearSides{economies: d.economySides(p, year), groupsOf: make([][]int, len(d.economies))}
	for g, set := range append(slices.Clone(d.Groups), d.World()) {
		group := side{name: set.Name, wholeExports: true, wholeImports: true}
		if d.mayLackMembers(set) {
			group.include(absentSide(p, year))
		}
		for _, node := range set.Nodes {
			y.groupsOf[node] = append(y.groupsOf[node], g)
			group.include(y.economies[node])
		}
		y.groups = append(y.groups, group)
	}
	return y
}

// sumByEconomy returns, by group and then node, each economy's exports to the group and its imports from it.
func (y yearSides) sumByEconomy(flows []panel.Flow) (exports, imports [][]float64) {
	exports = y.zeros(len(y.economies))
	imports = y.zeros(len(y.economies))
	for _, flow := range flows {
		for _, g := range y.groupsOf[flow.Importer] {
			exports[g][flow.Exporter] += flow.Value
		}
		for _, g := range y.groupsOf[flow.Exporter] {
			imports[g][flow.Importer] += flow.Value
		}
	}
	return exports, imports
}

// sumAmongGroups returns the flows by exporting and then importing group.
func (y yearSides) sumAmongGroups(exports [][]float64) [][]float64 {
	among := y.zeros(len(y.groups))
	for to, byNode := range exports {
		for node, value := range byNode {
			for _, from := range y.groupsOf[node] {
				among[from][to] += value
			}
		}
	}
	return among
}

// zeros returns a row of that length for each group.
func (y yearSides) zeros(length int) [][]float64 {
	rows := make([][]float64, len(y.groups))
	for g := range rows {
		rows[g] = make([]float64, length)
	}
	return rows
}
