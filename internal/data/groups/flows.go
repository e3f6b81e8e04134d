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
	exports, imports := y.sumByEconomy(p.In(year))
	among := y.sumAmongGroups(exports)
	sum := func(from, to placedSide) float64 {
		switch {
		case !from.isGroup:
			return exports[to.place][from.place]
		case !to.isGroup:
			return imports[from.place][to.place]
		default:
			return among[from.place][to.place]
		}
	}

	sides := y.byName()
	groups := slices.DeleteFunc(slices.Clone(sides), func(s placedSide) bool { return !s.isGroup })
	rows := make([]results.GroupFlow, 0, 2*len(groups)*len(sides))
	for _, from := range sides {
		partners := groups
		if from.isGroup {
			partners = sides
		}
		for _, to := range partners {
			value := sum(from, to)
			if value > 0 && isWhole(from.side, to.side) {
				rows = append(rows, results.GroupFlow{Year: year, Exporter: from.name, Importer: to.name, Value: value})
			}
		}
	}
	return rows
}

// placedSide is a side with its place among a year's economies, or among its groups.
type placedSide struct {
	side
	place   int
	isGroup bool
}

// byName lists the sides in order, which spares sorting their far more numerous pairs.
func (y yearSides) byName() []placedSide {
	var sides []placedSide
	for node, economy := range y.economies {
		if economy.name != results.World { // its rows would pass for the world's
			sides = append(sides, placedSide{side: economy, place: node})
		}
	}
	for g, group := range y.groups {
		sides = append(sides, placedSide{side: group, place: g, isGroup: true})
	}
	slices.SortFunc(sides, func(a, b placedSide) int { return cmp.Compare(a.name, b.name) })
	return sides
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
