package backtest

import (
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
)

const (
	// bootstrapSteps is how many of the latest steps lend their ratios. The number is a convention of ours.
	bootstrapSteps = 10
	// decades is the number of pools. The last takes every share below 10⁻¹¹.
	decades = 12
	// largestRatio is a round number that keeps a ratio finite as a float32.
	largestRatio = 1e30
)

// ratioPools is the Bootstrap model, a rival that assumes nothing but that shares of a like size change alike:
//
//	shareⱼ at the target  ∝  shareⱼ at the origin · Rⱼ,
//
// where each Rⱼ is drawn independently from the past ratios of a share to itself a horizon earlier, among the shares
// that were then in the same decade of size. A ratio of 0 closes a link, and none ever opens.
//
// Pools are indexed by decadeOf, and shared by all exporters.
type ratioPools [decades][]float32

// decadeOf returns 0 for a share from 0.1 up, 1 for one from 0.01 up to that, and so on.
func decadeOf(share float64) int {
	decade := int(math.Ceil(-math.Log10(share))) - 1
	return min(max(decade, 0), decades-1)
}

// collectRatios pools the latest steps of a horizon whose two years are both known.
func collectRatios(known *panel.Panel, horizon int) *ratioPools {
	var pools ratioPools
	steps := 0
	for _, year := range slices.Backward(known.Years) {
		if steps < bootstrapSteps && known.Has(year+horizon) {
			pools.addStep(known, year, year+horizon)
			steps++
		}
	}
	return &pools
}

// addStep adds the ratio of every flow of one year. An exporter without exports in the later year is left out, as it
// is when forecasts are scored.
func (r *ratioPools) addStep(known *panel.Panel, year, laterYear int) {
	later := make([]float64, len(known.Codes))
	for exporter := range known.Codes {
		laterTotal := panel.SharesInto(later, known.ExportsOf(laterYear, exporter))
		if laterTotal == 0 {
			continue
		}
		flows := known.ExportsOf(year, exporter)
		total := panel.Total(flows)
		for _, flow := range flows {
			share := flow.Value / total
			ratio := min(later[flow.Importer]/share, largestRatio)
			decade := decadeOf(share)
			r[decade] = append(r[decade], float32(ratio))
		}
	}
}

// draw fills dst with draws from an exporter's shares at the origin. A share whose decade has no past keeps its weight.
func (r *ratioPools) draw(dst *ensemble.Draws, shares []float64, samples int, stream *sampling.Stream) {
	dst.Resize(len(shares), samples)
	dst.Normalise(shares, func(j int, weights []float64) {
		if shares[j] == 0 {
			clear(weights)
			return
		}
		pool := r[decadeOf(shares[j])]
		if len(pool) == 0 {
			pool = []float32{1}
		}
		stream.Resample(weights, pool, shares[j])
	})
}
