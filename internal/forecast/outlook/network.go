package outlook

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/kernel/single"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// model forecasts one view, at one horizon from one origin.
type model struct {
	view            view // up to the origin
	origin, horizon int
	urns            rowSource
	urnHorizon      int // that which the urns were fitted to
	growth          growth

	// holdsThin keeps thin flows at their mean weights. A backtest does so: it saves much time, and they are too small
	// to show in a score by trade.
	holdsThin bool
}

// rowSource is what is needed of a [calibrated.Model].
type rowSource interface {
	Row(exporter int) calibrated.Row
}

// urnNetwork is a model with its shared shocks drawn. The streams do not depend on the horizon, so chance does not
// make a longer one's ranges narrower.
type urnNetwork struct {
	layout
	growth    growth
	rows      []urnRow // by node
	holdsThin bool     // see model

	factors   [][]float64 // by factor and draw: standard normal; the world's is the first
	demand    [][]float32 // by importer and draw: its shock, in logarithms
	keys      []uint64    // by importer: with a row's key, names a flow's stream
	links     linkShocks
	thinLinks linkShocks // for the draws of thin flows
}

// linkShocks is one sample of standard normal shocks, which opens and closes every exporter's links. Each exporter
// reads it from an offset of its own, and wraps round.
type linkShocks struct {
	samples int
	twice   []float32 // the sample twice over, and room for a last whole vector
}

func newLinkShocks(samples int, stream *sampling.Stream) linkShocks {
	shocks := make([]float64, samples)
	stream.StratifiedNormals(shocks)
	twice := slices.Concat(shocks, shocks, make([]float64, single.Lanes))
	return linkShocks{samples: samples, twice: scaledToSingle(twice, 1)}
}

func (l *linkShocks) from(offset int) []float32 {
	return l.twice[offset%l.samples:]
}

func (m model) network(ctx context.Context, samples int, seed uint64, pool parallel.Pool) (*urnNetwork, error) {
	known := m.view.rows
	size := len(known.Codes)
	stream := sampling.NewStream(seed, "outlook", m.view.isTurned, m.origin)
	n := &urnNetwork{
		layout:    layout{origin: newSnapshot(known, m.origin), samples: samples, markets: make([][]int, size)},
		growth:    m.growth,
		rows:      make([]urnRow, size),
		factors:   drawFactors(len(m.growth.exports[0].loadings), samples, stream),
		demand:    make([][]float32, size),
		keys:      make([]uint64, size),
		links:     newLinkShocks(samples, stream),
		thinLinks: newLinkShocks(thinSamples(samples), stream),
	}

	n.period = n.thinLinks.samples
	n.holdsThin = m.holdsThin
	if m.holdsThin {
		n.period = 1
	}

	nodes := known.Nodes(m.origin)
	err := pool.Each(ctx, len(nodes), func(k int) error {
		// The code names the stream, since a node's number depends on which economies later years bring.
		node := nodes[k]
		own := sampling.NewStream(seed, "outlook", m.view.isTurned, m.origin, known.Codes[node])
		n.keys[node] = own.Uint64()
		n.rows[node] = urnRow{key: own.Uint64(), offset: own.IntN(samples)}

		draws := make([]float64, samples)
		n.drawShock(draws, n.growth.demand[node].loadings, own)
		n.demand[node] = scaledToSingle(draws, n.growth.demand[node].scale)
		if n.origin.exports[node] > 0 {
			n.setFlows(node, m, nodes)
			n.couple(node, draws)
		}
		return nil
	})
	return n, err
}

// drawFactors stratifies each half of the draws apart. A few common shocks decide most of a forecast, so that removes
// most of its Monte Carlo error; and the halves stay independent, as an unbiased score needs.
func drawFactors(count, samples int, stream *sampling.Stream) [][]float64 {
	factors := make([][]float64, count)
	for f := range factors {
		factors[f] = make([]float64, samples)
		stream.StratifiedNormals(factors[f][:samples/2])
		stream.StratifiedNormals(factors[f][samples/2:])
	}
	return factors
}

// drawShock fills dst with standard normal draws that have these loadings on the factors.
func (n *urnNetwork) drawShock(dst, loadings []float64, stream *sampling.Stream) {
	stream.Normals(dst)
	floats.Scale(math.Sqrt(1-kernel.Dot(loadings, loadings)), dst)
	n.addFactors(dst, loadings)
}

func (n *urnNetwork) addFactors(dst, loadings []float64) {
	for f, factor := range n.factors {
		kernel.AddScaled(dst, loadings[f], factor)
	}
}

// scaledToSingle returns draws as the sampler of weights reads them.
func scaledToSingle(draws []float64, scale float64) []float32 {
	singles := single.Make(len(draws))
	for d, draw := range draws {
		singles[d] = float32(scale * draw)
	}
	return singles
}
