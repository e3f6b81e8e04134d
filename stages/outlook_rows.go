package stages

import (
	"math"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/outlook"
)

// namedCorridor is a flow of the outlook, with what its rows call it.
type namedCorridor struct {
	exporter, importer string
	level              string
	corridor           outlook.Corridor
}

// nodesOf returns a set as the side of a corridor.
func nodesOf(set groups.Set) []int {
	if set.Kind == groups.World {
		return nil
	}
	return set.Nodes
}

// sumsOf lists the trade among the world and the groups, and then each economy's with those, both ways.
func sumsOf(directory *groups.Directory, economies []int) []namedCorridor {
	var sums []namedCorridor
	add := func(level string, exporter, importer groups.Set) {
		c := outlook.Corridor{Exporters: nodesOf(exporter), Importers: nodesOf(importer)}
		if c.IsLoop() {
			return
		}
		sums = append(sums, namedCorridor{exporter: exporter.Name, importer: importer.Name, level: level, corridor: c})
	}

	blocs := append([]groups.Set{directory.World()}, directory.Groups...)
	for _, exporter := range blocs {
		for _, importer := range blocs {
			add(results.GroupLevel, exporter, importer)
		}
	}
	for _, node := range economies {
		for _, bloc := range blocs {
			add(results.EconomyLevel, directory.Economy(node), bloc)
			add(results.EconomyLevel, bloc, directory.Economy(node))
		}
	}
	return sums
}

// outlookRowsAtOnce is a round number that spares a large network from holding its rows beside their table.
const outlookRowsAtOnce = 4096

// outlookTable gives the sums and then the pairs, each with its measures, and each measure with its years. It also
// returns the rows of trade with the world.
func outlookTable(
	codes []string, origin int, sums []namedCorridor, outlooks []outlook.Outlook,
) (all table.Table, withWorld []results.Outlook) {
	pairs := outlooks[0].Pairs // the same at every horizon
	builder := table.NewBuilder[results.Outlook]((len(sums) + len(pairs)) * len(outlook.Measures) * len(outlooks))
	var rows []results.Outlook // those that the builder has yet to take
	add := func(flow namedCorridor, figuresIn func(outlook.Outlook) outlook.Figures) {
		if len(rows) >= outlookRowsAtOnce {
			builder.Append(rows)
			rows = rows[:0]
		}
		first := len(rows)
		for _, m := range outlook.Measures {
			for _, o := range outlooks {
				figure := figuresIn(o)[m]
				if figure.Known && !flow.corridor.IsWhole(m, len(codes)) {
					rows = append(rows, outlookRow(flow, m, origin, origin+o.Horizon, figure))
				}
			}
		}
		if flow.exporter == results.World || flow.importer == results.World {
			withWorld = append(withWorld, rows[first:]...)
		}
	}

	for k, sum := range sums {
		add(sum, func(o outlook.Outlook) outlook.Figures { return o.Corridors[k] })
	}
	for k, pair := range pairs {
		flow := namedCorridor{
			exporter: codes[pair.Exporter],
			importer: codes[pair.Importer],
			level:    results.PairLevel,
			corridor: outlook.Corridor{Exporters: []int{pair.Exporter}, Importers: []int{pair.Importer}},
		}
		add(flow, func(o outlook.Outlook) outlook.Figures { return o.Pairs[k].Figures })
	}
	builder.Append(rows)
	return builder.Table(), withWorld
}

func outlookRow(flow namedCorridor, m outlook.Measure, origin, year int, f outlook.Figure) results.Outlook {
	outcome := math.NaN()
	if f.HasOutcome {
		outcome = f.Outcome
	}
	return results.Outlook{
		Measure:  m.String(),
		Exporter: flow.exporter,
		Importer: flow.importer,
		Origin:   origin,
		Year:     year,
		Actual:   f.AtOrigin,
		Q05:      f.Q05,
		Q25:      f.Q25,
		Q50:      f.Q50,
		Q75:      f.Q75,
		Q95:      f.Q95,
		Outcome:  outcome,
		Level:    flow.level,
	}
}
