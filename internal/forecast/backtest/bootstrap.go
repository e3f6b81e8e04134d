package backtest

import (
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
	decade := 0
	for decade < decades-1 && share < decadeEnds[decade] {
		decade++
	}
	return decade
}

// decadeEnds holds the least share of each decade but the last.
var decadeEnds = [decades - 1]float64{1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11}

// lendingYears lists the first years of the latest steps of a horizon whose two years are both known, the latest first.
func lendingYears(known *panel.Panel, horizon int) []int {
	var years []int
	for _, year := range slices.Backward(known.Years) {
		if len(years) < bootstrapSteps && known.Has(year+horizon) {
			years = append(years, year)
		}
	}
	return years
}

// collectRatios pools the ratios of the lending years.
func collectRatios(known *panel.Panel, horizon int) *ratioPools {
	var pools ratioPools
	for _, year := range lendingYears(known, horizon) {
		eachRatio(known, year, year+horizon, func(_, _, decade int, ratio float32) {
			pools[decade] = append(pools[decade], ratio)
		})
	}
	return &pools
}

// eachRatio visits the ratio of every flow of one year, with the flow's index among its exporter's. An exporter without
// exports in the later year is left out, as it is when forecasts are scored.
func eachRatio(known *panel.Panel, year, laterYear int, visit func(exporter, flow, decade int, ratio float32)) {
	later := make([]float64, len(known.Codes))
	for exporter := range known.Codes {
		laterTotal := panel.SharesInto(later, known.ExportsOf(laterYear, exporter))
		if laterTotal == 0 {
			continue
		}
		flows := known.ExportsOf(year, exporter)
		total := panel.Total(flows)
		for k, flow := range flows {
			share := flow.Value / total
			ratio := min(later[flow.Importer]/share, largestRatio)
			visit(exporter, k, decadeOf(share), float32(ratio))
		}
	}
}

// draw fills dst with draws from an exporter's shares at the origin.
func (r *ratioPools) draw(dst *ensemble.Draws, shares []float64, samples int, stream *sampling.Stream) {
	drawRatios(dst, shares, samples, stream, func(_, decade int) []float32 { return r[decade] })
}

// drawRatios multiplies each share by ratios from its pool, and normalises. poolOf is given the flow's index among the
// positive shares. A share whose pool is empty keeps its weight.
func drawRatios(
	dst *ensemble.Draws, shares []float64, samples int, stream *sampling.Stream,
	poolOf func(flow, decade int) []float32,
) {
	flow := 0
	dst.Resize(len(shares), samples)
	dst.Normalise(shares, func(j int, weights []float64) {
		if shares[j] == 0 {
			clear(weights)
			return
		}
		pool := poolOf(flow, decadeOf(shares[j]))
		flow++
		if len(pool) == 0 {
			pool = []float32{1}
		}
		resample(weights, pool, shares[j], stream)
	})
}

const (
	// runsInPool is how many times longer a pool is than a run that is drawn from it. No ratio is twice in a run, which
	// overstates the spread of n draws by less than a part in runsInPool · n: under 0.01% at the default n.
	runsInPool = 64
	// shortestRun is a line of the processor's cache. A shorter run would save nothing.
	shortestRun = 16
)

// resample sets each weight to the share times a ratio from a shuffled pool. A large pool does not fit in the
// processor's cache, so its ratios are taken in runs from random places, wrapping round at the end. Each is still
// uniform on the pool, and independent of every other flow's.
func resample(weights []float64, pool []float32, share float64, stream *sampling.Stream) {
	length := len(pool) / runsInPool
	if length < shortestRun {
		stream.Resample(weights, pool, share)
		return
	}
	for run := range slices.Chunk(weights, length) {
		for start := stream.IntN(len(pool)); len(run) > 0; start = 0 {
			ratios := pool[start:min(start+len(run), len(pool))]
			for k, ratio := range ratios {
				run[k] = share * float64(ratio)
			}
			run = run[len(ratios):]
		}
	}
}

// shuffle puts each pool in random order, as resample needs it.
func (r *ratioPools) shuffle(stream *sampling.Stream) {
	for _, pool := range r {
		for k := range pool {
			other := stream.IntN(k + 1)
			pool[k], pool[other] = pool[other], pool[k]
		}
	}
}
