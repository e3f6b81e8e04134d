package calibrated

import (
	"math"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// inventPanel asks for the value of every flow in the years 1 to lastYear, in the panel's order. 0 is no flow.
func inventPanel(nodes, lastYear int, value func(year, i, j int) float64) *panel.Panel {
	p := &panel.Panel{Codes: make([]string, nodes)}
	for year := 1; year <= lastYear; year++ {
		var flows []panel.Flow
		for i := range nodes {
			for j := range nodes {
				if i == j {
					continue
				}
				if v := value(year, i, j); v > 0 {
					flows = append(flows, panel.Flow{Exporter: int32(i), Importer: int32(j), Value: v})
				}
			}
		}
		p.Years = append(p.Years, year)
		p.Flows = append(p.Flows, flows)
	}
	return p
}

// raggedPanel has flows of every stratum, links that come and go, pairs that never trade, an exporter that starts
// late, one that misses a year, one that has stopped, and a node that imports nothing.
func raggedPanel() *panel.Panel {
	const lateStarter, missesAYear, stopped, importsNothing = 1, 2, 3, 4
	stream := sampling.NewStream(11)
	return inventPanel(9, 8, func(year, i, j int) float64 {
		silent := i == lateStarter && year < 5 || i == missesAYear && year == 6 || i == stopped && year == 8
		neverTrade := j == importsNothing || (i+2*j)%7 == 0
		if silent || neverTrade || j != 8 && stream.Uniform() < 0.2 {
			return 0
		}
		return math.Exp(float64(j) + 0.3*float64(i) + 0.5*stream.Normal())
	})
}

// historyOf returns the summarised history at the panel's last year.
func historyOf(t *testing.T, p *panel.Panel) *history {
	t.Helper()
	h := newHistory(p)
	for _, year := range p.Years {
		testkit.OK(t, h.advance(t.Context(), year, parallel.Pool{}))
		h.summarise()
	}
	return h
}

func fitAt(t *testing.T, p *panel.Panel, origin int, horizons ...int) []*Model {
	t.Helper()
	models, err := NewLearner(p, origin, horizons).Fit(t.Context(), origin, horizons, parallel.Pool{})
	testkit.OK(t, err)
	return models
}

// flow returns a flow's distribution before narrowing, without the rows that models keep.
func (m *Model) flow(d *description) Flow {
	var flows []Flow
	for _, a := range m.anchors {
		flows = append(flows, a.flow(d))
	}
	return m.fromAnchors(flows)
}

func oneStep(examples []example) []*design {
	return []*design{newDesign(examples)}
}

// calmFlow is a link that is as good as always open, and never turbulent.
func calmFlow(mean, shape float64) Flow {
	return Flow{POpen: 1 - 1e-12, Calm: Urn{Mean: mean, Shape: shape}, Turbulent: Urn{Mean: 1, Shape: 1}}
}

func rowOf(flows ...Flow) Row {
	return Row{Flows: flows, Actual: make([]float64, len(flows))}
}
