package calibrated

import (
	"slices"
	"testing"

	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func TestEveryExporterIsAdvancedWhateverItsJob(t *testing.T) {
	const nodes = 2*exportersPerJob + 1
	h := historyOf(t, inventPanel(nodes, 1, func(_, i, _ int) float64 { return float64(i + 1) }))
	for i, exporter := range h.exporters {
		testkit.Within(t, "exports", exporter.total, float64((i+1)*(nodes-1)), 0)
	}
}

func TestAYearWithoutExportsLeavesTheMemoryAsItWas(t *testing.T) {
	p := inventPanel(3, 3, func(year, i, j int) float64 {
		if i == 0 && year == 3 {
			return 0
		}
		return float64(year + j)
	})
	before := historyOf(t, p.UpTo(2)).exporters[0]
	after := historyOf(t, p).exporters[0]
	if after.exportsNow || after.weights != before.weights || after.flows[1] != before.flows[1] {
		t.Errorf("got %+v, from %+v", after, before)
	}
}

func TestALoneExporterHasNoFeatureFromOthers(t *testing.T) {
	for exporters, wantZero := range map[int]bool{1: true, 2: false} {
		p := inventPanel(4, 3, func(year, i, j int) float64 {
			if i >= exporters {
				return 0
			}
			return float64(1 + year*j*j + i)
		})
		l := NewLearner(p, 3, []int{1})
		testkit.OK(t, l.advanceTo(t.Context(), 3, parallel.Pool{}))

		d := l.history.describe(0, 1)
		for _, name := range fromOtherExporters {
			k := slices.IndexFunc(features[:], func(f feature) bool { return f.name == name })
			if (d.features[k] == 0) != wantZero {
				t.Errorf("with %d exporters, %s is %v", exporters, name, d.features[k])
			}
		}
	}
}
