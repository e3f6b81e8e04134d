package calibrated

import (
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
)

// Simulator draws rows of shares. The zero value is ready to use, and its buffers serve one goroutine.
type Simulator struct {
	shocks  []float64 // the exporter's common shock in each draw, ascending
	gammas  []float64 // room for one urn's draws
	regimes sampling.Regimes
}

// Draw fills dst with that many draws from the row. If a draw closes every link, the exporter keeps its shares.
//
// The draws come in order of the common shock, so those with few partners come first: only all of them together are
// a sample of the row.
func (s *Simulator) Draw(dst *ensemble.Draws, row Row, samples int, stream *sampling.Stream) {
	s.gammas = slices.Grow(s.gammas[:0], samples)
	s.drawShocks(samples, stream)

	dst.Resize(len(row.Flows), samples)
	dst.Normalise(row.Actual, func(j int, weights []float64) {
		s.drawWeights(weights, row.Flows[j], row.Loading, stream)
	})
}

// drawShocks sorts the shocks, which lets Regimes.Split decide most links without computing their chance.
func (s *Simulator) drawShocks(samples int, stream *sampling.Stream) {
	s.shocks = slices.Grow(s.shocks[:0], samples)[:samples]
	for k := range s.shocks {
		s.shocks[k] = stream.Normal()
	}
	slices.Sort(s.shocks)
}

// drawWeights gives a flow its weight in every draw.
func (s *Simulator) drawWeights(weights []float64, flow Flow, loading float64, stream *sampling.Stream) {
	clear(weights)
	if flow.POpen == 0 {
		return
	}
	open := s.regimes.Split(stream, s.shocks, mathext.NormalQuantile(flow.POpen), loading, flow.PTurbulent)
	calmDraws, turbulentDraws := open[0], open[1]
	s.drawFromUrn(weights, calmDraws, flow.Calm, stream)
	s.drawFromUrn(weights, turbulentDraws, flow.Turbulent, stream)
}

// drawFromUrn sets the weights of the listed draws.
func (s *Simulator) drawFromUrn(weights []float64, draws []int32, urn Urn, stream *sampling.Stream) {
	gammas := s.gammas[:len(draws)]
	stream.Gammas(gammas, urn.Shape)
	scale := urn.Mean / urn.Shape
	for i, k := range draws {
		weights[k] = scale * gammas[i]
	}
}
