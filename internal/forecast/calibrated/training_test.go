package calibrated

import (
	"maps"
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// wideHistory has more flows in every stratum than a sample keeps.
func wideHistory(t *testing.T) *history {
	stream := sampling.NewStream(4)
	return historyOf(t, inventPanel(90, 1, func(_, _, _ int) float64 {
		if stream.Uniform() < 0.3 {
			return 0
		}
		return math.Exp(1.5 * stream.Normal())
	}))
}

func TestImportanceRisesMoreSlowlyThanTheShare(t *testing.T) {
	testkit.Near(t, "major", importance(0.1, major), 0.19952623, 1e-7)
	testkit.Near(t, "minor", importance(1e-4, minor), 0.1, 1e-12)
	testkit.Near(t, "absent", importance(1e-8, absent), 0.01, 1e-12)
}

func TestTheWeightedSampleStandsForAllFlows(t *testing.T) {
	h := wideHistory(t)
	var total, totalBase [strata]float64
	h.eachFlow(h.nodes, func(i, j int, s stratum, importance float64) {
		base, _ := h.base(i, j)
		total[s] += importance
		totalBase[s] += importance * base
	})

	var count, weight, weightedBase [strata]float64
	for _, flow := range h.sampleForTraining().flows {
		count[flow.stratum]++
		weight[flow.stratum] += flow.weight
		weightedBase[flow.stratum] += flow.weight * flow.base
	}
	for s := range strata {
		if count[s] > sampleSizes[s]+1 || count[s] < 0.8*sampleSizes[s] {
			t.Errorf("stratum %d keeps %v flows, want nearly %v", s, count[s], sampleSizes[s])
		}
		// A systematic sample misses the total importance by at most one spacing.
		testkit.Near(t, "importance", weight[s], total[s], 1/sampleSizes[s])
		testkit.Near(t, "mean base", weightedBase[s]/weight[s], totalBase[s]/total[s], 0.05)
	}
}

func TestTheSampledRowsAreWholeAndOfDifferentExporters(t *testing.T) {
	h := wideHistory(t)
	exporters := map[int]bool{}
	for _, row := range h.sampleForTraining().rows {
		exporters[row[0].exporter] = true
		if len(row) != len(h.nodes)-1 {
			t.Errorf("a row has %d flows among %d nodes", len(row), len(h.nodes))
		}
	}
	onlyTheFirst := slices.Max(slices.Collect(maps.Keys(exporters))) < sampledRows
	if len(exporters) != sampledRows || onlyTheFirst {
		t.Errorf("the rows are of the exporters %v", exporters)
	}
}

// From a fixed start, a panel that changes little would give the same flows year after year.
func TestTheSystematicSampleStartsAtRandom(t *testing.T) {
	h := wideHistory(t)
	one := h.sampleFlows(h.nodes, sampling.NewStream(1))
	other := h.sampleFlows(h.nodes, sampling.NewStream(2))
	if slices.Equal(one, other) {
		t.Error("two streams gave one sample")
	}
}

func TestLargeExportersWeighMore(t *testing.T) {
	totals := []float64{8, 1, 1}
	h := historyOf(t, inventPanel(3, 1, func(_, i, _ int) float64 { return totals[i] }))
	want := []float64{0.6 + 0.4*2.4, 0.6 + 0.4*0.3, 0.6 + 0.4*0.3}
	h.eachFlow(h.nodes, func(i, j int, s stratum, got float64) {
		base, _ := h.base(i, j)
		testkit.Near(t, "weight", got/importance(base, s), want[i], 1e-12)
	})
}
