package outlook

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/stat/kernel/single"
	"tradeurn/internal/stat/sampling"
)

// urnRow is the distribution of an exporter's weights.
type urnRow struct {
	flows       []urnFlow // for each of its markets
	linkLoading float64   // see calibrated.Row
	centre      []float64 // the loadings of meanDemand
	meanDemand  []float32 // by draw: the common part of its markets' shocks, which moves no share; see couple
	key         uint64    // names its streams
	offset      int       // see linkShocks
}

type urnFlow struct {
	calibrated.Flow
	demandScale float64 // the standard deviation of its importer's shock less the row's meanDemand
	gain        float32 // how many times that shock its weight is to move; see loading
	isThin      bool
}

// Most flows are thin: a small part of both sides' trade, at the origin and on average later. They matter only in
// sums, so they get fewer draws, which are repeated and share no importer's shock. The numbers are round.
const (
	thinShare       = 0.9 * LeastShare
	thinning        = 8
	fewestThinDraws = 32
)

func thinSamples(samples int) int {
	return min(samples, single.Padded(max(samples/thinning, fewestThinDraws)))
}

// setFlows takes in an exporter's row, which follows the nodes. If its urns were fitted to a shorter horizon, their
// variances are stretched, as a random walk's would.
func (n *urnNetwork) setFlows(exporter int, m model, nodes []int) {
	row := m.urns.Row(exporter)
	stretch := float64(m.horizon) / float64(m.urnHorizon)
	gain := demandGain * math.Pow(float64(m.horizon), gainPower)
	own := &n.rows[exporter]
	own.linkLoading = row.Loading
	own.flows = make([]urnFlow, 0, len(nodes))
	n.markets[exporter] = make([]int, 0, len(nodes))
	for place, flow := range row.Flows {
		if flow.POpen == 0 && row.Actual[place] == 0 {
			continue
		}
		flow.Calm.Shape /= stretch
		flow.Turbulent.Shape /= stretch
		share := max(row.Actual[place], meanWeight(&flow))
		isThin := share < thinShare && share*n.origin.exports[exporter] < thinShare*n.origin.imports[nodes[place]]
		n.markets[exporter] = append(n.markets[exporter], nodes[place])
		own.flows = append(own.flows, urnFlow{Flow: flow, gain: float32(gain), isThin: isThin})
	}
}

func meanWeight(f *calibrated.Flow) float64 {
	return f.POpen * ((1-f.PTurbulent)*f.Calm.Mean + f.PTurbulent*f.Turbulent.Mean)
}

func (n *urnNetwork) draws(exporter, place int) int {
	if n.rows[exporter].flows[place].isThin {
		return n.period
	}
	return n.samples
}

func (n *urnNetwork) weights(dst []float32, exporter, place int, w *workspace) {
	row := &n.rows[exporter]
	flow := &row.flows[place]
	if flow.isThin && n.holdsThin {
		dst[0] = float32(meanWeight(&flow.Flow))
		return
	}
	if flow.POpen == 0 {
		clear(dst)
		return
	}
	importer := n.markets[exporter][place]
	shocks := sampling.Shocks{Link: n.links.from(row.offset), Weight: n.demand[importer], Centre: row.meanDemand}
	if flow.isThin { // its loadings are 0, so any shocks will do that are already in the cache
		links := n.thinLinks.from(row.offset)
		shocks = sampling.Shocks{Link: links, Weight: links, Centre: links}
	}

	law := sampling.WeightLaw{
		Probit:       mathext.NormalQuantile(flow.POpen),
		LinkLoading:  row.linkLoading,
		SecondChance: flow.PTurbulent,
		Means:        [2]float64{flow.Calm.Mean, flow.Turbulent.Mean},
		Shapes:       [2]float64{flow.Calm.Shape, flow.Turbulent.Shape},
		Loadings:     [2]float64{flow.loading(flow.Calm), flow.loading(flow.Turbulent)},
		ShockScale:   flow.demandScale,
	}
	w.stream.Restart(row.key + n.keys[importer])
	w.sampler.Draw(dst, w.stream, &law, shocks)
}
