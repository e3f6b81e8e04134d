package backtest

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/descriptive"
)

// round holds the scores of one origin and horizon.
type round struct {
	origin, horizon int
	entries         []entry // one for each exporter with exports in both years
}

// entry holds the scores of one exporter in one round.
type entry struct {
	exporter int // its node in the panel
	tallies  [Models]tally
}

// scoreRound draws and scores every model's forecast for every exporter.
func (r runner) scoreRound(ctx context.Context, f forecaster) (round, error) {
	places := r.exporters(f)
	worldExports := panel.Total(f.known.In(f.origin))
	largest := largestOf(f.known.In(f.origin))
	entries := make([]entry, len(places))
	err := r.pool.Each(ctx, len(places), func(k int) error {
		entries[k] = r.scoreExporter(f, f.exporterAt(places[k]), worldExports, largest)
		return nil
	})
	return round{origin: f.origin, horizon: f.horizon, entries: entries}, err
}

func (r runner) scoreExporter(f forecaster, e exporterForecast, worldExports float64, largest map[pair]bool) entry {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)

	node := f.nodes[e.place]
	after, _ := r.outcomeOf(f, node)
	happened := rowOutcome{
		nodes:  f.nodes,
		place:  e.place,
		before: e.shares,
		after:  after,
		weight: panel.Total(f.known.ExportsOf(f.origin, node)) / worldExports,

		largest: largest,
	}

	scored := entry{exporter: node}
	for model := range Models {
		threshold := f.draw(w, model, e, r.plan.Samples)
		if r.plan.observe != nil {
			r.plan.observe(model, f.origin, f.horizon, e.code, &w.draws)
		}
		happened.thinsSmallFlows = model == BootstrapScaled
		scored.tallies[model] = happened.score(&w.draws, threshold)
	}
	return scored
}

// rowOutcome is what became of one exporter's shares.
type rowOutcome struct {
	nodes  []int     // the economies with trade at the origin, in ascending order
	place  int       // the exporter's index in nodes
	before []float64 // its shares at the origin, by place in nodes
	after  []float64 // its shares in the target year, by node of the panel, which may have more economies
	weight float64   // its share of world exports at the origin

	largest map[pair]bool // the origin's LargestFlows, of all exporters

	// thinsSmallFlows scores a flow that does not count for coverage on only its first smallFlowDraws draws, which
	// must then be in no order.
	thinsSmallFlows bool
}

// smallFlowDraws is a round number. Small flows are most of the sorting and little of the error, and CRPS is unbiased
// at any number of draws.
const smallFlowDraws = 40

// score tallies a forecast, which has a cell for each of the nodes and counts a share from threshold up as a link.
// It sorts each cell's draws.
func (o rowOutcome) score(draws *ensemble.Draws, threshold float64) tally {
	var sorter scoring.Sorter
	sorter.Sort(draws.Partners)
	sorter.Sort(draws.Herfindahl)
	partners := float64(descriptive.CountPositive(o.after))
	herfindahl := floats.Dot(o.after, o.after)
	t := tally{
		rows:              1,
		trade:             o.weight,
		partnersCovered:   descriptive.Indicator(scoring.Covers(draws.Partners, 0.9, partners)),
		herfindahlCovered: descriptive.Indicator(scoring.Covers(draws.Herfindahl, 0.9, herfindahl)),
	}

	j := 0 // the place of the next of the nodes
	for node, share := range o.after {
		flow := flowOutcome{after: share, weight: o.weight}
		wasForecast := j < len(o.nodes) && o.nodes[j] == node
		if !wasForecast {
			if share > 0 { // an economy that is new since the origin: every model gave it nothing
				t.addFlow([]float64{0}, threshold, flow)
			}
			continue
		}
		if j != o.place {
			flow.before = o.before[j]
			flow.isLargest = flow.before > 0 && o.largest[pair{exporter: o.nodes[o.place], importer: node}]
			cell := draws.Cell(j)
			if o.thinsSmallFlows && sizeOf(flow.before) < firstLarge {
				cell = cell[:min(len(cell), smallFlowDraws)]
			}
			sorter.Sort(cell)
			t.addFlow(cell, threshold, flow)
		}
		j++
	}
	return t
}
