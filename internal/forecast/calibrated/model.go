package calibrated

import "slices"

// Model forecasts one horizon from one origin. It may be used from several goroutines.
type Model struct {
	history *history      // at the origin
	anchors []*anchor     // by ascending horizon; see anchorsOf
	place   float64       // of the horizon between the last two of them; see placeBetween
	rows    *anchoredRows // shared with the origin's other models

	// isStill says that no share ever moved. The regressions would then give ranges narrower than their own bias, so
	// the forecast is no change.
	isStill bool
}

// anchor holds what was fitted to the steps of one horizon.
type anchor struct {
	horizon int
	links   [strata]linkRegression
	urns    [strata]urnRegression
	loading float64 // see Row
}

// Row is the distribution of an exporter's shares. Its slices follow the panel's Nodes of the origin year, and are
// zero at the exporter's own place.
type Row struct {
	// Flows holds the distribution of each weight. The shares are the weights over their sum. If every link is
	// closed, they stay as they are.
	Flows []Flow
	// Actual holds the shares at the origin.
	Actual []float64
	// Loading is the factor loading ρ of every link on the exporter's common shock, from 0 to below 1. The copula
	// correlation of two links is ρ². At 0 they open and close independently.
	Loading float64
}

// Flow is the distribution of one flow's weight. The zero value is a link that is always closed.
type Flow struct {
	POpen      float64 // the probability of a link; without one the weight is 0
	PTurbulent float64 // the probability, given a link, that the weight comes from the turbulent urn
	Calm       Urn     // the weight in ordinary times
	Turbulent  Urn     // the weight in others; this urn is usually far wider, and gives the heavy tails
}

// Urn is the limit of a reinforced urn: a Gamma distribution with variance Mean² / Shape. Its reinforcement s, which
// is the Gamma's scale, is Mean / Shape.
type Urn struct {
	Mean  float64 // as a share of exports, before the row is normalised
	Shape float64 // a pure number; the larger, the steadier
}

// Row returns the forecast for a node of the panel, which must have exports at the origin.
func (m *Model) Row(exporter int) Row {
	nodes := m.history.nodes
	row := Row{
		Flows:   make([]Flow, len(nodes)),
		Actual:  make([]float64, len(nodes)),
		Loading: m.loading(),
	}
	for k, importer := range nodes {
		row.Actual[k] = m.history.exporters[exporter].flows[importer].last
	}
	if m.isStill {
		return row
	}

	flows, anchors := m.rows.of(exporter, m.anchors)
	own := make([]Flow, len(m.anchors))
	for k, importer := range nodes {
		if importer == exporter {
			continue
		}
		for n, a := range m.anchors {
			own[n] = flows[k*len(anchors)+slices.Index(anchors, a)]
		}
		row.Flows[k] = m.fromAnchors(own)
	}
	narrowCalmUrns(row.Flows)
	return row
}

// fromAnchors returns a flow's distribution at the model's horizon, before narrowing, given those at its anchors.
func (m *Model) fromAnchors(flows []Flow) Flow {
	far := flows[0].ranged()
	near := far
	for _, next := range flows[1:] {
		near = far
		far = next.ranged()
		far.widenBeyond(&near)
	}
	return between(near, far, m.place)
}

func (m *Model) loading() float64 {
	last := len(m.anchors) - 1
	near := m.anchors[max(last-1, 0)]
	far := m.anchors[last]
	return near.loading + m.place*(far.loading-near.loading)
}

func (a *anchor) flow(d *description) Flow {
	flow := Flow{POpen: a.chanceOfLink(d)}
	flow.PTurbulent, flow.Calm, flow.Turbulent = a.urns[d.stratum].mixture(d)
	return flow
}

func (a *anchor) chanceOfLink(d *description) float64 {
	return a.links[d.stratum].chance(d)
}
