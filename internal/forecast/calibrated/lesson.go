package calibrated

import (
	"math"

	"tradeurn/internal/stat/sampling"
)

const (
	// A flow counts in the fit as its share to this power: the score is in points of share, and
	// large flows are steadier than small ones.
	sizePower = 0.7
	keptRows  = 24 // whole rows kept of each year, for the tie between links
)

// keptFlows is how many flows of each stratum are kept of each year, so a fit costs the same at any size.
var keptFlows = [strata]float64{absent: 1200, minor: 500, major: 1400}

// keptFlow is a flow kept for fitting.
type keptFlow struct {
	description
	exporter, importer int
	weight             float64
}

// lesson is what is kept of one year.
type lesson struct {
	flows []keptFlow
	rows  [][]keptFlow
}

func importance(base float64, stratum int) float64 {
	if stratum == major {
		return math.Pow(base, sizePower)
	}
	return math.Sqrt(math.Sqrt(base))
}

// keepLesson takes a systematic sample in proportion to importance. Its streams are named by year alone,
// so the fit depends neither on the run's seed nor on economies that appear later.
func (h *history) keepLesson() *lesson {
	var exporters []int
	for _, i := range h.nodes {
		if h.exporters[i].exportsNow {
			exporters = append(exporters, i)
		}
	}
	eachFlow := func(visit func(i, j, stratum int, weight float64)) {
		for _, i := range exporters {
			for _, j := range h.nodes {
				if i != j {
					base, stratum := h.base(i, j)
					visit(i, j, stratum, importance(base, stratum))
				}
			}
		}
	}
	var spacing, passed [strata]float64
	eachFlow(func(_, _, stratum int, weight float64) { spacing[stratum] += weight / keptFlows[stratum] })
	kept, stream := &lesson{}, sampling.NewStream(0, "lesson", h.year)
	for stratum := range passed {
		passed[stratum] = stream.Uniform() * spacing[stratum]
	}
	eachFlow(func(i, j, stratum int, weight float64) {
		if passed[stratum] += min(weight, spacing[stratum]); passed[stratum] >= spacing[stratum] {
			passed[stratum] -= spacing[stratum]
			kept.flows = append(kept.flows, keptFlow{h.describe(i, j), i, j, max(weight, spacing[stratum])})
		}
	})
	for _, k := range stream.Perm(len(exporters))[:min(keptRows, len(exporters))] {
		var row []keptFlow
		for _, j := range h.nodes {
			if i := exporters[k]; i != j {
				row = append(row, keptFlow{h.describe(i, j), i, j, 1})
			}
		}
		kept.rows = append(kept.rows, row)
	}
	return kept
}
