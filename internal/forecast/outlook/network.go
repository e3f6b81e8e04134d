package outlook

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// model forecasts one view, at one horizon from one origin.
type model struct {
	view            view // up to the origin
	origin, horizon int
	urns            *calibrated.Model
	urnHorizon      int // that which the urns were fitted to
	growth          growth
}

// urnNetwork is a model with its shared shocks drawn.
type urnNetwork struct {
	layout
	growth growth
	rows   []urnRow // by node
	keys   []uint64 // by node: names its streams as an importer

	world      []float64
	importers  [][]float32
	linkShocks []float64
	shuffle    []int32
}

type urnRow struct {
	flows   []calibrated.Flow
	loading float64
	key     uint64
	offset  int32
}

func (m model) network(ctx context.Context, samples int, seed uint64, pool parallel.Pool) (*urnNetwork, error) {
	known := m.view.rows
	size := len(known.Codes)
	n := &urnNetwork{
		layout:    layout{origin: newSnapshot(known, m.origin), samples: samples, markets: make([][]int, size)},
		growth:    m.growth,
		rows:      make([]urnRow, size),
		keys:      make([]uint64, size),
		importers: make([][]float32, size),
	}
	stream := sampling.NewStream(seed, "outlook", m.view.isTurned, m.origin)
	n.world = make([]float64, samples)
	stream.Normals(n.world)
	n.linkShocks = make([]float64, samples)
	stream.Normals(n.linkShocks)
	slices.Sort(n.linkShocks)
	for _, k := range stream.Perm(samples) {
		n.shuffle = append(n.shuffle, int32(k))
	}

	nodes := known.Nodes(m.origin)
	err := pool.Each(ctx, len(nodes), func(k int) error {
		node := nodes[k]
		own := sampling.NewStream(seed, "outlook", m.view.isTurned, m.origin, known.Codes[node])
		n.keys[node] = own.Uint64()
		n.importers[node] = make([]float32, samples)
		for d := range samples {
			n.importers[node][d] = float32(own.Normal())
		}
		if n.origin.exports[node] == 0 {
			return nil
		}
		row := m.urns.Row(node)
		n.rows[node] = urnRow{loading: row.Loading, key: own.Uint64(), offset: own.Int32N(int32(samples))}
		for place, flow := range row.Flows {
			if flow.POpen > 0 || row.Actual[place] > 0 {
				flow.Calm.Shape *= float64(m.urnHorizon) / float64(m.horizon)
				flow.Turbulent.Shape *= float64(m.urnHorizon) / float64(m.horizon)
				n.markets[node] = append(n.markets[node], nodes[place])
				n.rows[node].flows = append(n.rows[node].flows, flow)
			}
		}
		return nil
	})
	return n, err
}

func (n *urnNetwork) weights(dst []float64, exporter, place int, w *workspace) {
	clear(dst)
	row := &n.rows[exporter]
	flow := row.flows[place]
	if flow.POpen == 0 {
		return
	}
	importer := n.markets[exporter][place]
	w.stream.Restart(row.key + n.keys[importer])
	open := w.regimes.Split(w.stream, n.linkShocks, mathext.NormalQuantile(flow.POpen), row.loading, flow.PTurbulent)
	for regime, urn := range [...]calibrated.Urn{flow.Calm, flow.Turbulent} {
		draws := open[regime]
		gammas := w.gammas[:len(draws)]
		for k, rank := range draws {
			draws[k] = (n.shuffle[rank] + row.offset) % int32(n.samples)
			gammas[k] = float64(n.importers[importer][draws[k]])
		}
		w.stream.CoupledGammas(gammas, urn.Shape, min(n.growth.imports[importer].scale*math.Sqrt(urn.Shape), 0.8))
		scale := urn.Mean / urn.Shape
		for k, draw := range draws {
			dst[draw] = scale * gammas[k]
		}
	}
}

func (n *urnNetwork) totals(dst []float64, exporter int, _ []float64, w *workspace) {
	w.stream.Restart(n.rows[exporter].key)
	w.stream.Normals(dst)
	own, world := n.growth.exports[exporter], n.growth.world
	for k := range dst {
		dst[k] = own.centre + own.scale*dst[k] + world.centre + world.scale*n.world[k]
	}
	kernel.Exp(dst)
	for k := range dst {
		dst[k] *= n.origin.exports[exporter]
	}
}
