package backtest

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/testkit"
)

// alternating has flows that repeat every second year.
func alternating() *panel.Panel {
	return tabulate([]string{"A", "B", "C", "D"}, 2012, func(year, _, j int) float64 {
		return float64(100 + 50*((year+j)%2))
	})
}

// Two years ahead nothing has ever changed, and one year ahead everything has.
func TestEachHorizonIsForecastByItsOwnFit(t *testing.T) {
	plan := Plan{Origins: map[int][]int{2010: {1, 2}}, Samples: 100, GridMax: 200}
	result, _ := runAndWatch(t, alternating(), plan, 1)
	near := result.Records(1)
	far := result.Records(2)

	for _, model := range []Model{Calibrated, Bootstrap, Persistence} {
		nearCRPS, farCRPS := near[model].Overall.CRPS, far[model].Overall.CRPS
		if !(farCRPS < 0.02 && farCRPS < nearCRPS) {
			t.Errorf("model %d: CRPS %v at one year, and %v at two", model, nearCRPS, farCRPS)
		}
	}
	testkit.Within(t, "the bootstrap at two years", far[Bootstrap].Overall.CRPS, 0, 1e-12)
	// Only the calibrated model can see which way a share is going to swing.
	if near[Calibrated].OverBootstrap.Value < 0.5 {
		t.Errorf("a gain of %v at one year", near[Calibrated].OverBootstrap.Value)
	}
}

// A share of Dirichlet(t · mean) has the variance mean (1 − mean) / (t + 1), where t is the urn's weight over s.
func TestThePapersModelsFillTheirUrnsWithSharesAndWithFlows(t *testing.T) {
	// From 2000 to 2009 the shares change so much that the best s is on the grid's bound.
	const s = 3
	plan := Plan{Origins: map[int][]int{2009: {1}}, Samples: 4000, GridMax: s}
	_, seen := runAndWatch(t, alternating(), plan, 1)

	const exports, share = 350.0, 150 / 350.0 // A's in 2009, and that of its flow to C
	for model, weight := range map[Model]float64{Paper: 1, PaperFlows: exports} {
		draws := seen[forecastKey{model: model, origin: 2009, horizon: 1, exporter: "A"}][2]
		mean, variance := stat.MeanVariance(draws, nil)
		testkit.Near(t, "mean", mean, share, 0.06)
		testkit.Near(t, "variance", variance, share*(1-share)/(weight/s+1), 0.08)
	}
}

// A link of the paper's models is a share of at least ξ, here 0.25, which a draw often misses. Any positive share
// would be all but certain, and score 0.
func TestThePapersModelsCountLinksFromTheirThreshold(t *testing.T) {
	result, _ := runAndWatch(t, alternating(), Plan{Origins: map[int][]int{2009: {1}}, Samples: 200, GridMax: 3}, 1)
	records := result.Records(1)
	if brier := records[PaperFlows].Overall.Brier; brier < 0.02 {
		t.Errorf("the Brier score is %v", brier)
	}
	testkit.Near(t, "that of the bootstrap", records[Bootstrap].Overall.Brier, 0, 0)
}

func TestDrawsDependOnTheSeedAndTheOrigin(t *testing.T) {
	draws := func(seed uint64) map[forecastKey][][]float64 {
		plan := Plan{Origins: map[int][]int{2009: {1}, 2011: {1}}, Samples: 20, GridMax: 3, Seed: seed}
		_, seen := runAndWatch(t, alternating(), plan, 1)
		return seen
	}
	one := draws(1)
	other := draws(2)

	// The paper's model is the same from both origins.
	early := forecastKey{model: Paper, origin: 2009, horizon: 1, exporter: "A"}
	late := forecastKey{model: Paper, origin: 2011, horizon: 1, exporter: "A"}
	if reflect.DeepEqual(one[early], other[early]) || slices.Equal(one[early][1], one[late][1]) {
		t.Error("two forecasts share their draws")
	}
}

// forecasterOf fits every model at 2009, for one year ahead.
func forecasterOf(t *testing.T, p *panel.Panel) forecaster {
	t.Helper()
	r := runner{
		panel:        p,
		plan:         Plan{GridMax: 200},
		learner:      calibrated.NewLearner(p, 2009, []int{1}),
		volatilities: volatilities{},
	}
	forecasters, err := r.fit(t.Context(), 2009, []int{1})
	testkit.OK(t, err)
	return forecasters[0]
}

func TestEachExporterHasItsOwnReinforcement(t *testing.T) {
	// Only B's shares ever move.
	f := forecasterOf(t, tabulate([]string{"A", "B", "C"}, 2009, func(year, i, j int) float64 {
		if i == 1 && j == 0 {
			return float64(100 * (year - 1999))
		}
		return 100
	}))
	a := f.exporterAt(0).paperS
	b := f.exporterAt(1).paperS
	if a != 1 || b < 10 {
		t.Errorf("A's s is %v, and B's %v", a, b)
	}
}

// A workspace may last have served another exporter, or the search for surprises.
func TestEveryModelDrawsSharesIntoAUsedWorkspace(t *testing.T) {
	const samples = 20
	f := forecasterOf(t, alternating())
	for model := range Models {
		var w workspace
		f.draw(&w, Calibrated, f.exporterAt(1), samples)
		w.draws.Summarise = true
		threshold := f.draw(&w, model, f.exporterAt(0), samples)

		for k := range w.draws.Samples {
			var row []float64
			for j := range w.draws.Cells {
				row = append(row, w.draws.Cell(j)[k])
			}
			links := floats.Count(func(share float64) bool { return share >= threshold }, row)
			testkit.Near(t, fmt.Sprint("the sum of a draw of model ", model), floats.Sum(row), 1, 1e-12)
			testkit.Near(t, fmt.Sprint("its partners in model ", model), w.draws.Partners[k], float64(links), 0)
		}
	}
}
