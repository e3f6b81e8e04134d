package calibrated

import (
	"math"

	"tradeurn/internal/stat/descriptive"
)

// flowPast is what is remembered of one flow's share p of its exporter's sales. The zero value never traded.
//
// It measures unsteadiness in two ways. Volatility is mean |Δp| over mean (pₜ + pₜ₋₁), which the largest moves
// dominate. Jitter is the mean of √|relative(pₜ, pₜ₋₁)|, which tells how much the share moves in an ordinary year.
type flowPast struct {
	last, previous      float64 // p in the exporter's latest year, and in its year before; in its first, both are p
	short, medium, long float32 // running means of p
	root                float32 // of √p, with the medium memory; one great year moves it less
	presence            float32 // of whether p > 0, with the medium memory

	change, level             float32 // of |Δp| and of pₜ + pₜ₋₁, with the medium memory
	recentChange, recentLevel float32 // the same with the short memory

	jitterSum   float32 // Σₖ λᵏ √|relative(pₜ₋ₖ, pₜ₋ₖ₋₁)|, with the long memory
	jitterYears float32 // Σₖ λᵏ over the steps in which either share was positive
}

// exporterPast is what is remembered of one exporter, over the years in which it had exports.
type exporterPast struct {
	flows      []flowPast    // by importer; nil until it has exported
	weights    memoryWeights // of its running means and its flows'
	exportsNow bool          // in the history's latest year

	total      float64 // its exports, in the panel's unit
	growth     float64 // relative change of total
	partners   float64 // their number
	widening   float64 // relative change of partners
	churn      float64 // running mean of |widening|, with the medium memory
	herfindahl float64 // Σ p²

	// Means over its flows, which summarise sets.
	volatility       float64 // Σ change / Σ level
	recentVolatility float64 // Σ recentChange / Σ recentLevel
	jitter           float64 // weighted by share, so that of its main markets
	broadJitter      float64 // weighted by √share, so nearer to that of a usual flow

	logs      exporterLogs
	suppliers []float64 // by node: its share of this economy's imports, which history.summarise sets
}

// exporterLogs are the logarithms that the features of all an exporter's flows share. summarise sets them.
type exporterLogs struct {
	worldShare, herfindahl               float64
	volatility, recentVolatility, jitter float64 // by flooredLog
}

// remember takes in a year in which the exporter had exports. The shares are by importer.
func (e *exporterPast) remember(shares []float64, total, partners float64) {
	isFirstYear := e.flows == nil
	if isFirstYear {
		e.flows = make([]flowPast, len(shares))
		e.suppliers = make([]float64, len(shares))
		e.total = total
		e.partners = partners
	}
	e.weights.addYear()

	e.growth = relative(total, e.total)
	e.total = total
	e.widening = relative(partners, e.partners)
	e.partners = partners
	e.churn += (math.Abs(e.widening) - e.churn) / e.weights.medium

	e.rememberShares(shares, isFirstYear)
}

func (e *exporterPast) rememberShares(shares []float64, isFirstYear bool) {
	weights := e.weights
	e.herfindahl = 0
	for j, share := range shares {
		f := &e.flows[j]
		if share == 0 && f.isBlank() {
			continue
		}
		e.herfindahl += share * share

		if isFirstYear {
			f.last = share // so that the first year does not look like the opening of every link
		} else {
			change := math.Abs(share - f.last)
			level := share + f.last
			f.change = updatedMean(f.change, change, weights.medium)
			f.level = updatedMean(f.level, level, weights.medium)
			f.recentChange = updatedMean(f.recentChange, change, weights.short)
			f.recentLevel = updatedMean(f.recentLevel, level, weights.short)

			jitter := math.Sqrt(math.Abs(relative(share, f.last)))
			f.jitterSum = stored(longMemory*float64(f.jitterSum) + jitter)
			f.jitterYears = stored(longMemory*float64(f.jitterYears) + descriptive.Indicator(level > 0))
		}

		f.previous, f.last = f.last, share
		f.short = updatedMean(f.short, share, weights.short)
		f.medium = updatedMean(f.medium, share, weights.medium)
		f.long = updatedMean(f.long, share, weights.long)
		f.root = updatedMean(f.root, math.Sqrt(share), weights.medium)
		f.presence = updatedMean(f.presence, descriptive.Indicator(share > 0), weights.medium)
	}
}

// isBlank reports whether no trade is remembered.
func (f *flowPast) isBlank() bool {
	return f.last == 0 && f.previous == 0 && f.long == 0
}

// An exporter's means are shrunk toward usual values, which decide only in its first year, when it has no change to
// show: one change of a whole row has a weight of about 1 or more. Tuned.
const (
	usualVolatility = 0.2
	usualJitter     = 0.35
	usualWeight     = 0.02
)

// weightedSum is the numerator and the denominator of a mean.
type weightedSum struct {
	sum, weight float64
}

func (s weightedSum) plus(sum, weight float64) weightedSum {
	return weightedSum{s.sum + sum, s.weight + weight}
}

func (s weightedSum) meanShrunkToward(usual float64) float64 {
	return (s.sum + usualWeight*usual) / (s.weight + usualWeight)
}

// summarise takes the means over the exporter's flows to the nodes.
func (e *exporterPast) summarise(nodes []int, worldTrade float64) {
	var volatility, recentVolatility, jitter, broadJitter weightedSum
	for _, j := range nodes {
		f := &e.flows[j]
		volatility = volatility.plus(float64(f.change), float64(f.level))
		recentVolatility = recentVolatility.plus(float64(f.recentChange), float64(f.recentLevel))

		share := float64(f.short)
		root := math.Sqrt(share)
		jitter = jitter.plus(share*float64(f.jitterSum), share*float64(f.jitterYears))
		broadJitter = broadJitter.plus(root*float64(f.jitterSum), root*float64(f.jitterYears))
	}
	e.volatility = volatility.meanShrunkToward(usualVolatility)
	e.recentVolatility = recentVolatility.meanShrunkToward(usualVolatility)
	e.jitter = jitter.meanShrunkToward(usualJitter)
	e.broadJitter = broadJitter.meanShrunkToward(usualJitter)
	e.logs = exporterLogs{
		worldShare:       math.Log(e.total / worldTrade),
		herfindahl:       math.Log(e.herfindahl),
		volatility:       flooredLog(e.volatility),
		recentVolatility: flooredLog(e.recentVolatility),
		jitter:           flooredLog(e.jitter),
	}
}

// jitterOf returns a flow's jitter. The exporter's counts as one more year, which matters where the flow's own past
// is short.
func (e *exporterPast) jitterOf(f *flowPast) float64 {
	return (float64(f.jitterSum) + e.broadJitter) / (float64(f.jitterYears) + 1)
}
