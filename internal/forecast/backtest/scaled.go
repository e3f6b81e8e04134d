package backtest

import (
	"math"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
)

// volatilityCuts divide flows by their volatility. A class runs from one cut up to the next. They are a convention of
// ours, as is volatilitySteps.
var volatilityCuts = [...]float64{0.025, 0.05, 0.1, 0.2, 0.4}

const (
	// volatilitySteps is how many of the panel's latest steps, from one of its years to the next, make a volatility.
	volatilitySteps = 5
	// noVolatility is the class of a flow whose exporter has no such step.
	noVolatility = len(volatilityCuts) + 1
	// fewestRatios is the size of the smallest pool that is drawn from: it leaves one ratio beyond each end of a 90%
	// interval.
	fewestRatios = 20
)

// volatilities classes flows by how much their share p has lately moved,
//
//	Σ |pₜ − pₜ₋₁| / Σ (pₜ + pₜ₋₁),
//
// over the steps in whose two years the exporter has exports. It holds each year that was asked for, by exporter and
// in the order of its flows. A year's classes depend on no later year, so they serve every origin.
type volatilities map[int][][]uint8

// in returns the classes of a known year's flows. It is not safe for concurrent use.
func (v volatilities) in(known *panel.Panel, year int) [][]uint8 {
	if v[year] == nil {
		v[year] = classifyVolatility(known.UpTo(year))
	}
	return v[year]
}

// classifyVolatility classes the flows of the last known year.
func classifyVolatility(known *panel.Panel) [][]uint8 {
	years := known.Years[max(len(known.Years)-volatilitySteps-1, 0):]
	classes := make([][]uint8, len(known.Codes))
	before := make([]float64, len(known.Codes))
	after := make([]float64, len(known.Codes))
	for _, exporter := range known.Exporters(lastYear(known)) {
		flows := known.ExportsOf(lastYear(known), exporter)
		change := make([]float64, len(flows))
		level := make([]float64, len(flows))

		exportedBefore := false
		for _, year := range years {
			exported := panel.SharesInto(after, known.ExportsOf(year, exporter)) > 0
			if exported && exportedBefore {
				for k, flow := range flows {
					change[k] += math.Abs(after[flow.Importer] - before[flow.Importer])
					level[k] += after[flow.Importer] + before[flow.Importer]
				}
			}
			before, after = after, before
			exportedBefore = exported
		}

		for k := range flows {
			classes[exporter] = append(classes[exporter], uint8(volatilityClass(change[k], level[k])))
		}
	}
	return classes
}

func volatilityClass(change, level float64) int {
	if level == 0 {
		return noVolatility
	}
	class := 0
	for class < len(volatilityCuts) && change/level >= volatilityCuts[class] {
		class++
	}
	return class
}

// scaledPools is the BootstrapScaled model. It is Bootstrap with the ratios of each decade pooled apart by the
// volatility that their flows had, so that a steady flow does not borrow the swings of an erratic one.
type scaledPools struct {
	byClass  [noVolatility + 1]ratioPools
	anyClass *ratioPools // Bootstrap's, which stand in for a pool that is too small
	atOrigin [][]uint8   // the classes of the origin's flows
}

// collectScaledRatios pools the same ratios as collectRatios, which gave anyClass.
func collectScaledRatios(known *panel.Panel, horizon int, anyClass *ratioPools, classes volatilities) *scaledPools {
	pools := &scaledPools{anyClass: anyClass, atOrigin: classes.in(known, lastYear(known))}
	for _, year := range lendingYears(known, horizon) {
		then := classes.in(known, year)
		eachRatio(known, year, year+horizon, func(exporter, flow, decade int, ratio float32) {
			pool := &pools.byClass[then[exporter][flow]][decade]
			*pool = append(*pool, ratio)
		})
	}
	return pools
}

// shuffle shuffles every pool, Bootstrap's too.
func (s *scaledPools) shuffle(stream *sampling.Stream) {
	s.anyClass.shuffle(stream)
	for class := range s.byClass {
		s.byClass[class].shuffle(stream)
	}
}

// draw fills dst with draws from the shares at the origin of an exporter, which is a node of the panel.
func (s *scaledPools) draw(dst *ensemble.Draws, exporter int, shares []float64, samples int, stream *sampling.Stream) {
	classes := s.atOrigin[exporter] // one for each positive share, in order
	drawRatios(dst, shares, samples, stream, func(flow, decade int) []float32 {
		pool := s.byClass[classes[flow]][decade]
		if len(pool) < fewestRatios {
			return s.anyClass[decade]
		}
		return pool
	})
}
