package outlook

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

var someCorridors = []Corridor{
	{},
	{Exporters: []int{0}},
	{Importers: []int{0}},
	{Exporters: []int{0}, Importers: []int{1, 2}},
	{Exporters: []int{1, 2}, Importers: []int{0}},
	{Exporters: []int{0, 1}, Importers: []int{1, 2}},
	{Exporters: []int{}, Importers: []int{1}},
}

// everyFigure lists an outlook's figures, pairs first.
func everyFigure(o Outlook) []Figure {
	var all []Figure
	for _, pair := range o.Pairs {
		all = append(all, pair.Figures[:]...)
	}
	for _, figures := range o.Corridors {
		all = append(all, figures[:]...)
	}
	return all
}

func quantilesOf(f Figure) []float64 { return []float64{f.Q05, f.Q25, f.Q50, f.Q75, f.Q95} }

// withOtherFuture scrambles the years after the origin, and brings in an economy whose code comes before all others.
func withOtherFuture(p *panel.Panel, origin int) *panel.Panel {
	years := make([]*snapshot, len(p.Years))
	for t, year := range p.Years {
		years[t] = newSnapshot(p, year)
	}
	other := panelOf(len(p.Codes)+1, len(p.Years), func(t, i, j int) float64 {
		if firstYear+t > origin {
			return float64(1 + (7*i+3*j+t)%11)
		}
		if i == 0 || j == 0 {
			return 0
		}
		return years[t].flow(i-1, j-1)
	})
	other.Codes = slices.Concat([]string{"A"}, p.Codes)
	return other
}

func TestLaterYearsCannotReachAForecast(t *testing.T) {
	p := walkingPanel(6, 14)
	request := Request{Origin: 2009, Horizons: []int{2}, Corridors: []Corridor{{}}, Samples: 50}
	want := everyFigure(mustForecast(t, p, request)[0])
	got := everyFigure(mustForecast(t, withOtherFuture(p, 2009), request)[0])
	for k := range want {
		if !want[k].Known || !slices.Equal(quantilesOf(got[k]), quantilesOf(want[k])) {
			t.Fatalf("figure %d is %+v, and with another future %+v", k, want[k], got[k])
		}
	}
	if got[0].Outcome == want[0].Outcome {
		t.Error("the outcomes are the same")
	}
}

func TestOnlyTheSeedChangesTheDraws(t *testing.T) {
	p := walkingPanel(7, 9)
	request := Request{Origin: 2007, Horizons: []int{1}, Corridors: someCorridors, Samples: 300}
	want := mustForecast(t, p, request)
	got, err := Forecast(t.Context(), p, request, parallel.Pool{Workers: 5})
	testkit.OK(t, err)
	if !reflect.DeepEqual(got, want) {
		t.Error("the number of workers changed the forecast")
	}
	request.Corridors = nil
	if !reflect.DeepEqual(mustForecast(t, p, request)[0].Pairs, want[0].Pairs) {
		t.Error("the corridors changed the pairs")
	}
	request.Seed++
	if reflect.DeepEqual(mustForecast(t, p, request)[0].Pairs, want[0].Pairs) {
		t.Error("the seed changed nothing")
	}
}

func TestRangesWidenEvenBeyondWhatAShortPanelCanFit(t *testing.T) {
	p := walkingPanel(6, 5)
	for horizon, want := range map[int]int{1: 1, 2: 2, 3: 2, 10: 2} {
		if got := FittedHorizon(p, 2004, horizon); got != want {
			t.Errorf("horizon %d is fitted at %d, want %d", horizon, got, want)
		}
	}
	if got := FittedHorizon(p, 2002, 1); got != 0 {
		t.Errorf("three years are fitted at %d", got)
	}

	request := Request{Origin: 2004, Horizons: []int{1, 2, 5, 10}, Corridors: someCorridors, Samples: 1000}
	outlooks := mustForecast(t, p, request)
	for h := 1; h < len(outlooks); h++ {
		nearer := everyFigure(outlooks[h-1])
		for k, f := range everyFigure(outlooks[h]) {
			isFixed := f.Q05 == f.Q95 && (f.Q05 == 0 || f.Q05 == 1)
			if !isFixed && !(f.Q95/f.Q05 > nearer[k].Q95/nearer[k].Q05) {
				t.Errorf("at %d years %+v is no wider than %+v", outlooks[h].Horizon, f, nearer[k])
			}
		}
	}
}

func TestAConstantPanelIsForecastToStay(t *testing.T) {
	p := panelOf(5, 9, func(_, i, j int) float64 { return 0.1 * float64(1+i+3*j) })
	request := Request{Origin: 2006, Horizons: []int{2}, Corridors: someCorridors[:6], Samples: 40}
	for _, f := range everyFigure(mustForecast(t, p, request)[0]) {
		if !f.HasOutcome || f.Q05 != f.AtOrigin || f.Q95 != f.AtOrigin || f.Departs() || f.Percentile != 0.5 {
			t.Errorf("got %+v", f)
		}
	}
}

func TestOneReporterGetsOnlyWhatItsFileShows(t *testing.T) {
	p := oneReporter(walkingPanel(6, 9))
	o := mustForecast(t, p, Request{Origin: 2007, Horizons: []int{1}, Corridors: someCorridors, Samples: 200})[0]
	exports, imports, nothing := [...]bool{true, true, false}, [...]bool{true, false, true}, [len(Measures)]bool{}
	check := func(figures Figures, want [len(Measures)]bool) {
		for m, f := range figures {
			isNear := math.Abs(f.Q50-f.AtOrigin) <= 0.3*f.AtOrigin
			if f.Known != want[m] || f.HasOutcome != want[m] || (f.Q50 > 0) != want[m] || !isNear {
				t.Errorf("%v is %+v, and should be known: %v", Measure(m), f, want[m])
			}
		}
	}
	for k, want := range [][len(Measures)]bool{nothing, exports, imports, exports, imports, nothing, nothing} {
		check(o.Corridors[k], want)
	}
	if len(o.Pairs) != 10 {
		t.Fatalf("got %d pairs", len(o.Pairs))
	}
	for k, pair := range o.Pairs {
		check(pair.Figures, [][len(Measures)]bool{exports, imports}[k/5])
	}
}

func TestPairsAreATenthOfAPercentOfEitherSide(t *testing.T) {
	values := [4][4]float64{{0, 9990, 1, 9}, {0, 0, 1, 1}, {0, 1, 0, 99999}}
	s := newSnapshot(panelOf(4, 1, func(_, i, j int) float64 { return values[i][j] }), firstYear)
	want := []Corridor{pairOf(0, 1), pairOf(0, 2), pairOf(1, 2), pairOf(1, 3), pairOf(2, 3)}
	if got := s.pairs(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestASilentExporterHasNoOutcome(t *testing.T) {
	values := [3][3]float64{{0, 3, 1}, {2, 0, 0}}
	s := newSnapshot(panelOf(3, 1, func(_, i, j int) float64 { return values[i][j] }), firstYear)
	all := [...]bool{true, true, true}
	if got := s.observe(pairOf(0, 1)); got != (observation{figures: [...]float64{3, 0.75, 1}, known: all}) {
		t.Errorf("a flow gives %+v", got)
	}
	if got := s.observe(pairOf(1, 2)); got != (observation{known: all}) {
		t.Errorf("a closed link gives %+v", got)
	}
	if got := s.observe(pairOf(2, 0)); got != (observation{}) {
		t.Errorf("a silent exporter gives %+v", got)
	}
}

func TestPercentilesCountEqualDrawsHalf(t *testing.T) {
	draws := make([]float64, 100) // 20 zeros, then 1 to 80
	for k := range 80 {
		draws[k] = float64(k + 1)
	}
	for outcome, want := range map[float64]float64{0: 0.1, 0.5: 0.2, 30: 0.495, 99: 1} {
		f := Figure{HasOutcome: true, Outcome: outcome}
		f.summarise(sample{draws: scaledToSingle(draws, 4), unit: 0.25}, new(ranking.Selector))
		testkit.Near(t, "percentile", f.Percentile, want, 1e-12)
		testkit.Near(t, "chance outside", f.ChanceOutside, 0.05, 1e-12)
		if f.Departs() != (outcome == 99) {
			t.Errorf("%g departs: %v", outcome, f.Departs())
		}
	}
}

func TestValuesOfAnyScaleFitSinglePrecision(t *testing.T) {
	request := Request{Origin: firstYear + 9, Horizons: []int{1}, Corridors: []Corridor{{}}, Samples: 50}
	want := mustForecast(t, walkingPanel(4, 10), request)[0].Corridors[0][Value].Q50
	for _, scale := range []float64{1e-60, 1e60} {
		p := walkingPanel(4, 10)
		for _, flows := range p.Flows {
			for k := range flows {
				flows[k].Value *= scale
			}
		}
		testkit.Near(t, "median", mustForecast(t, p, request)[0].Corridors[0][Value].Q50, want*scale, 1e-3)
	}
}

func TestProgressCountsTheFitAndEachHorizon(t *testing.T) {
	var counts [][2]int
	pool := parallel.Pool{Progress: func(done, total int) { counts = append(counts, [2]int{done, total}) }}
	request := Request{Origin: firstYear + 9, Horizons: []int{1, 2}, Samples: 10}
	_, err := Forecast(t.Context(), walkingPanel(4, 10), request, pool)
	testkit.OK(t, err)
	if !slices.Equal(counts, [][2]int{{0, 3}, {1, 3}, {2, 3}, {3, 3}}) {
		t.Errorf("got %v", counts)
	}
}
