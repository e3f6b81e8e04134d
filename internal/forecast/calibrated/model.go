package calibrated

import (
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
)

// Model forecasts one horizon from one origin.
type Model struct {
	history *history
	links   [strata]*regression
	urns    [strata]*regression
	tie     float64
}

// Flow is the distribution of one flow's weight.
type Flow struct {
	Open, Turbulent float64    // the chance of a link, and of the turbulent urn given one
	Mean, Shape     [2]float64 // of the calm and the turbulent urn
}

// Row is the distribution of an exporter's shares, with a Flow for each node of the origin year.
type Row struct {
	Flows  []Flow
	Actual []float64 // the shares at the origin
	Tie    float64
}

// Row describes an exporter, which must have exports at the origin.
func (m *Model) Row(exporter int) Row {
	h := m.history
	row := Row{make([]Flow, len(h.nodes)), make([]float64, len(h.nodes)), m.tie}
	for k, j := range h.nodes {
		if j != exporter {
			d := h.describe(exporter, j)
			chance, calm, turbulent := urnsOf(m.urns[d.stratum], &d)
			row.Flows[k] = Flow{m.chanceOfLink(&d), chance, [2]float64{calm.mean, turbulent.mean}, [2]float64{calm.shape, turbulent.shape}}
			row.Actual[k] = h.exporters[exporter].flows[j].last
		}
	}
	row.sharpen()
	return row
}

// sharpen narrows the calm urns. The shares that they were fitted to already move with the rest of
// their row, and normalising adds that a second time. A shape at most triples.
func (row Row) sharpen() {
	variance := func(f Flow) float64 {
		if f.Open == 0 {
			return 0
		}
		return f.Open * f.Mean[0] * f.Mean[0] * ((1-f.Turbulent)/f.Shape[0] + f.Turbulent/max(f.Shape[1], 1))
	}
	total := 0.0
	for _, f := range row.Flows {
		total += variance(f)
	}
	for k, f := range row.Flows {
		twice := max(total-variance(f), 0) * max(1-f.Mean[0], 0) * f.Shape[0] // the rest's variance over the flow's own
		row.Flows[k].Shape[0] *= 1 + 2*twice/(1+twice)
	}
}

// Simulator draws rows. Its buffers serve one goroutine.
type Simulator struct {
	shocks, gammas []float64
	regimes        sampling.Regimes
}

// Draw fills dst. If a draw closes every link, the exporter keeps its shares.
func (s *Simulator) Draw(dst *ensemble.Draws, row Row, samples int, stream *sampling.Stream) {
	dst.Resize(len(row.Flows), samples)
	s.shocks, s.gammas = slices.Grow(s.shocks[:0], samples)[:samples], slices.Grow(s.gammas[:0], samples)[:samples]
	for k := range s.shocks {
		s.shocks[k] = stream.Normal()
	}
	slices.Sort(s.shocks) // the order of the draws means nothing
	dst.Normalise(row.Actual, func(j int, weights []float64) {
		clear(weights)
		flow := row.Flows[j]
		if flow.Open == 0 {
			return
		}
		for u, draws := range s.regimes.Split(stream, s.shocks, mathext.NormalQuantile(flow.Open), row.Tie, flow.Turbulent) {
			gammas, scale := s.gammas[:len(draws)], flow.Mean[u]/flow.Shape[u]
			stream.Gammas(gammas, flow.Shape[u])
			for i, k := range draws {
				weights[k] = scale * gammas[i]
			}
		}
	})
}
