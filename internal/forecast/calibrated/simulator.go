package calibrated

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
)

// Simulator draws rows of shares. The zero value is ready to use, and its buffers serve one goroutine.
type Simulator struct {
	shocks  []float64    // the exporter's common shock in each draw, ascending
	gammas  [2][]float64 // room for the draws of a flow's two urns
	regimes sampling.Regimes
}

// Draw fills dst with that many draws from the row. If a draw closes every link, the exporter keeps its shares.
//
// The draws come in order of the common shock, so those with few partners come first: only all of them together are
// a sample of the row.
func (s *Simulator) Draw(dst *ensemble.Draws, row Row, samples int, stream *sampling.Stream) {
	for urn := range s.gammas {
		s.gammas[urn] = slices.Grow(s.gammas[urn][:0], samples+kernel.Slack)
	}
	s.drawShocks(samples, &dst.Sorter, stream)

	dst.Resize(len(row.Flows), samples)
	dst.NormaliseWithTotals(row.Actual, func(j int, weights, totals []float64) {
		s.drawWeights(weights, totals, row.Flows[j], row.Loading, stream)
	})
}

// drawShocks sorts the shocks, which lets Regimes.Mark decide most links without computing their chance.
func (s *Simulator) drawShocks(samples int, sorter *ranking.Sorter, stream *sampling.Stream) {
	const offset = 9 // the sorter takes no negative number, and a stream's normal draws lie within ±8.6
	s.shocks = slices.Grow(s.shocks[:0], samples)[:samples]
	stream.Normals(s.shocks)
	floats.AddConst(offset, s.shocks)
	sorter.Sort(s.shocks)
	floats.AddConst(-offset, s.shocks)
}

// drawWeights gives a flow its weight in every draw, and adds it to the draw's total.
func (s *Simulator) drawWeights(weights, totals []float64, flow Flow, loading float64, stream *sampling.Stream) {
	if flow.POpen == 0 {
		clear(weights)
		return
	}
	open := s.regimes.Mark(stream, s.shocks, mathext.NormalQuantile(flow.POpen), loading, flow.PTurbulent)
	calm := drawFromUrn(s.gammas[0], open[0], flow.Calm, stream)
	turbulent := drawFromUrn(s.gammas[1], open[1], flow.Turbulent, stream)
	kernel.Deal(weights, totals, calm, turbulent)
}

// drawFromUrn returns the weights of the marked draws, in the given room.
func drawFromUrn(room []float64, marks []uint64, urn Urn, stream *sampling.Stream) kernel.Pile {
	gammas := room[:kernel.CountMarks(marks)]
	stream.Gammas(gammas, urn.Shape)
	return kernel.Pile{Marks: marks, Values: gammas, Scale: urn.Mean / urn.Shape}
}
