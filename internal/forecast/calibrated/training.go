package calibrated

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/sampling"
)

// sampleSizes is the most flows of each stratum that are kept of a year, so that a fit costs the same at any size of
// panel. The numbers are a tuned trade of time against accuracy.
var sampleSizes = [strata]float64{absent: 900, minor: 500, major: 1400}

// sampledRows is how many whole rows are kept of a year for the copula. Over copulaSteps years that makes 240
// intervals, which would measure a coverage of 90% to about ±2% if they were independent.
const sampledRows = 24

// trainingStream names the stream that draws the samples. Another name would give other samples, and other results.
const trainingStream = "lesson"

// trainingSample is what is kept of one year for later fits. It holds no outcomes, so it serves every horizon.
type trainingSample struct {
	flows []trainingFlow   // in order of exporter
	rows  [][]trainingFlow // each an exporter's flows to all other nodes
}

// trainingFlow is a flow as it was described in the sample's year.
type trainingFlow struct {
	description
	exporter, importer int     // nodes of the panel
	weight             float64 // the importance of all the flows that it stands for; 1 in a whole row
}

// majorImportancePower is below 1 since, although the score is in points of share, large flows move less in
// proportion than small ones. Tuned.
const majorImportancePower = 0.7

// importance is how much a flow counts in the fit, against others of its stratum. Outside the major one it is the
// fourth root of the base, also tuned, so that bases many decades apart all count.
func importance(base float64, s stratum) float64 {
	if s == major {
		return math.Exp(majorImportancePower * math.Log(base))
	}
	return math.Sqrt(math.Sqrt(base))
}

// tradeInImportance is the part of the fit's weight that exporters have by their trade; the rest they have alike.
// Without it, the few exporters that make most of world trade would be fitted as small ones are. Tuned.
const tradeInImportance = 0.4

// exporterImportance multiplies the importance of an exporter's flows. Its mean over the year's exporters is 1.
func exporterImportance(worldShare float64, exporters int) float64 {
	return 1 - tradeInImportance + tradeInImportance*worldShare*float64(exporters)
}

// sampleForTraining samples the latest year, which must be summarised. The stream is named by the year alone, so the
// fit depends neither on the run's seed nor on economies that appear later.
func (h *history) sampleForTraining() trainingSample {
	exporters := h.panel.Exporters(h.year)
	stream := sampling.NewStream(0, trainingStream, h.year)
	flows := h.sampleFlows(exporters, stream)
	rows := h.sampleRows(exporters, stream)
	return trainingSample{flows: flows, rows: rows}
}

// sampleFlows takes a systematic sample of each stratum, with chances in proportion to importance (Madow 1949). The
// flows are laid end to end, each as long as its importance c but at most the spacing Δ = Σ c / size, and one is kept
// at every Δ from a random start. So its chance is min(1, c/Δ), and its weight, c over that chance, is max(c, Δ)
// (Horvitz and Thompson 1952).
func (h *history) sampleFlows(exporters []int, stream *sampling.Stream) []trainingFlow {
	var spacing [strata]float64
	h.eachFlow(exporters, func(_, _ int, s stratum, importance float64) {
		spacing[s] += importance / sampleSizes[s]
	})

	var sinceKept [strata]float64
	for s := range sinceKept {
		sinceKept[s] = stream.Uniform() * spacing[s]
	}

	most := min(int(floats.Sum(sampleSizes[:])), len(exporters)*len(h.nodes))
	kept := make([]trainingFlow, 0, most)
	h.eachFlow(exporters, func(i, j int, s stratum, importance float64) {
		sinceKept[s] += min(importance, spacing[s])
		if sinceKept[s] >= spacing[s] {
			sinceKept[s] -= spacing[s]
			kept = append(kept, h.trainingFlow(i, j, max(importance, spacing[s])))
		}
	})
	return kept
}

// eachFlow visits the flows, absent ones too, from the exporters to all other nodes.
func (h *history) eachFlow(exporters []int, visit func(i, j int, s stratum, importance float64)) {
	for _, i := range exporters {
		ofExporter := exporterImportance(h.exporters[i].total/h.worldTrade, len(exporters))
		for _, j := range h.nodes {
			if i != j {
				base, s := h.base(i, j)
				visit(i, j, s, ofExporter*importance(base, s))
			}
		}
	}
}

// sampleRows takes a simple random sample of the exporters, with all their flows.
func (h *history) sampleRows(exporters []int, stream *sampling.Stream) [][]trainingFlow {
	shuffled := stream.Perm(len(exporters))
	rows := make([][]trainingFlow, min(sampledRows, len(exporters)))
	for k := range rows {
		i := exporters[shuffled[k]]
		rows[k] = make([]trainingFlow, 0, len(h.nodes)-1)
		for _, j := range h.nodes {
			if i != j {
				rows[k] = append(rows[k], h.trainingFlow(i, j, 1))
			}
		}
	}
	return rows
}

func (h *history) trainingFlow(i, j int, weight float64) trainingFlow {
	return trainingFlow{description: h.describe(i, j), exporter: i, importer: j, weight: weight}
}
