package outlook

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

const firstYear = 2000

// panelOf builds a panel from a function of the year's number and the pair. Values of 0 are left out.
func panelOf(economies, years int, value func(t, i, j int) float64) *panel.Panel {
	p := &panel.Panel{Partial: map[int]panel.Partial{}}
	for i := range economies {
		p.Codes = append(p.Codes, fmt.Sprintf("E%02d", i))
	}
	for t := range years {
		var flows []panel.Flow
		for cell := range economies * economies {
			i, j := cell/economies, cell%economies
			if v := value(t, i, j); i != j && v > 0 {
				flows = append(flows, panel.Flow{Exporter: int32(i), Importer: int32(j), Value: v})
			}
		}
		p.Years = append(p.Years, firstYear+t)
		p.Flows = append(p.Flows, flows)
	}
	return p
}

// walkingPanel invents trade whose logarithm is the sum of random walks: the world's, the exporter's, the importer's,
// that of the importer's half of the economies, and the pair's. The last two economies hardly trade with each other.
func walkingPanel(economies, years int) *panel.Panel {
	random := rand.New(rand.NewPCG(1, 2))
	walks := func(count int, drift, step float64) [][]float64 {
		all := make([][]float64, count)
		for k := range all {
			all[k] = make([]float64, years)
			for t := 1; t < years; t++ {
				all[k][t] = all[k][t-1] + drift + step*random.NormFloat64()
			}
		}
		return all
	}
	world := walks(1, 0.04, 0.08)
	halves := walks(2, 0, 0.05)
	sellers := walks(economies, 0, 0.06)
	buyers := walks(economies, 0, 0.05)
	pairs := walks(economies*economies, 0, 0.05)
	return panelOf(economies, years, func(t, i, j int) float64 {
		size := 1000 / float64((i+1)*(j+1))
		if min(i, j) == economies-2 {
			size *= 1e-4
		}
		return size * math.Exp(world[0][t]+sellers[i][t]+buyers[j][t]+halves[j%2][t]+pairs[i*economies+j][t])
	})
}

// oneReporter keeps the flows of node 0, as its own statistics would.
func oneReporter(whole *panel.Panel) *panel.Panel {
	p := &panel.Panel{Codes: whole.Codes, Years: whole.Years}
	others := newSnapshot(whole, firstYear).world[1:]
	for k, year := range whole.Years {
		isForeign := func(f panel.Flow) bool { return f.Exporter != 0 && f.Importer != 0 }
		p.Flows = append(p.Flows, slices.DeleteFunc(slices.Clone(whole.Flows[k]), isForeign))
		p.SetPartial(year, panel.Partial{Exporters: others, Importers: others})
	}
	return p
}

func mustForecast(t *testing.T, p *panel.Panel, request Request) []Outlook {
	t.Helper()
	outlooks, err := Forecast(t.Context(), p, request, parallel.Pool{})
	testkit.OK(t, err)
	return outlooks
}

// fittedModel returns the model of a whole panel's last year.
func fittedModel(t *testing.T, p *panel.Panel, horizon int) model {
	t.Helper()
	origin := p.Years[len(p.Years)-1]
	horizons := []int{horizon}
	models, err := newLearner(p, map[int][]int{origin: horizons}).fit(t.Context(), origin, horizons, parallel.Pool{})
	testkit.OK(t, err)
	return models[0][0]
}

// drawsOf returns the draws of each corridor, by measure.
func drawsOf(t *testing.T, m model, samples int, corridors ...Corridor) [][len(Measures)][]float64 {
	t.Helper()
	n, err := m.network(t.Context(), samples, 1, parallel.Pool{})
	testkit.OK(t, err)
	return sweptDraws(t, &sweeper{}, n, corridors)
}

func sweptDraws(t *testing.T, s *sweeper, n network, corridors []Corridor) [][len(Measures)][]float64 {
	t.Helper()
	all := make([][len(Measures)][]float64, len(corridors))
	var mutex sync.Mutex
	keep := func(k int, measure Measure, s sample, _ *orderer) {
		mutex.Lock()
		defer mutex.Unlock()
		for _, draw := range s.draws {
			all[k][measure] = append(all[k][measure], s.unit*float64(draw))
		}
	}
	work := view{}.tasks(corridors, n.shape().origin, keep)
	testkit.OK(t, s.sweep(t.Context(), n, work, parallel.Pool{Workers: 2}))
	return all
}

func pairOf(exporter, importer int) Corridor {
	return Corridor{Exporters: []int{exporter}, Importers: []int{importer}}
}

// givenRows stands in for the fitted urns.
type givenRows func(exporter int) calibrated.Row

func (g givenRows) Row(exporter int) calibrated.Row { return g(exporter) }

func fiveQuantiles(draws []float64) [5]float64 {
	return new(ranking.Selector).FiveQuantiles(scaledToSingle(draws, 1))
}
