package outlook

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func mustBacktest(t *testing.T, p *panel.Panel, plan Plan, workers int) []Score {
	t.Helper()
	scores, err := Backtest(t.Context(), p, plan, parallel.Pool{Workers: workers})
	testkit.OK(t, err)
	return scores
}

func TestRangesHoldOnRandomWalksAndFlowsApartDoNot(t *testing.T) {
	plan := Plan{Horizons: []int{1}, Groups: [][]int{{0, 2, 4, 6}, {1, 3, 5, 7}}}
	for _, s := range mustBacktest(t, walkingPanel(8, 45), plan, 1) {
		name := fmt.Sprint(s.Model, " ", s.Measure, " ", s.Level, " ", s.Side)
		if s.Origins != 30 || s.FirstOrigin != 2014 || s.LastOrigin != 2043 {
			t.Fatalf("%s: %+v", name, s)
		}
		switch {
		case s.Model == NoChange:
			testkit.Near(t, name, s.Score, 1, 0)
		case s.Model == Joint:
			// A random walk allows 1/√2 at best, or about 0.63 with a drift of half its step, as the values have.
			best := map[bool]float64{false: 1 / math.Sqrt2, true: 0.63}[s.Measure == Value]
			testkit.Within(t, name, s.Score, best+0.03, 0.09)
			testkit.Within(t, name, s.Coverage90, 0.9, 0.08)
		case s.Model == PastFlows && s.Measure == Value && s.Level == GroupLevel && s.Coverage90 > 0.8:
			t.Errorf("%s holds %g", name, s.Coverage90)
		}
	}
}

func TestLaterYearsCannotReachAnyModelOfTheBacktest(t *testing.T) {
	const origin = 2009
	drawsIn := func(p *panel.Panel, first int) (all [][len(Measures)][]float64) {
		plan := Plan{Horizons: []int{2}, Samples: 20}
		horizonsAt := plan.origins(p)
		l := newLearner(p, horizonsAt)
		j := newJudge(p, plan)
		for year := 2007; year <= origin; year++ {
			models, err := l.fit(t.Context(), year, horizonsAt[year], parallel.Pool{})
			testkit.OK(t, err)
			for _, name := range []string{Joint, PastYears, PastFlows} {
				n, err := j.network(t.Context(), name, models[0][0], parallel.Pool{})
				testkit.OK(t, err)
				all = append(all, sweptDraws(t, &j.memory, n, []Corridor{{}, pairOf(first, first+1)})...)
			}
		}
		return all
	}
	p := walkingPanel(6, 14)
	want := drawsIn(p, 0)
	if len(want[0][Value]) == 0 || !reflect.DeepEqual(drawsIn(withOtherFuture(p, origin), 1), want) {
		t.Error("another future changed the draws")
	}
}

func TestScoresByHand(t *testing.T) {
	// Flows of 3 and 1 from one exporter become 4 and 4.
	values := [2][3]float64{{0, 3, 1}, {0, 4, 4}}
	p := panelOf(3, 2, func(t, i, j int) float64 { return values[t][j] * float64(1-min(i, 1)) })
	trial := newJudge(p, Plan{}).newTrial(firstYear, 1)
	marks := make([][len(Measures)]mark, len(trial.corridors))
	exact := func(k int, measure Measure, draws ...float32) mark {
		return trial.mark(k, measure, sample{draws: draws, unit: 0.1}, true, new(orderer))
	}
	marks[0][Value] = exact(0, Value, 50, 30) // CRPS 1 − ½, median 4
	marks[1][Value] = exact(1, Value, 10, 30) // CRPS 2 − ½, median 2
	marks[0][ExportShare] = exact(0, ExportShare, 6)
	y := tally{}
	y.add(Joint, trial, marks)

	scores := y.scores()
	testkit.Near(t, "score", scores[0].Score, (0.5+1.5)/(1+3), 1e-12)
	testkit.Near(t, "point score", scores[0].PointScore, (0.0+2)/(1+3), 1e-12)
	testkit.Near(t, "coverage", scores[0].Coverage90, 0.75, 1e-12)
	testkit.Near(t, "a share's score", scores[2].Score, 0.1/0.25, 1e-12)
}

func TestASampleOfTheSlightPairsStandsForAll(t *testing.T) {
	// Node 0 sells 1 to each of 16 economies, which buy nothing else, and far more to node 1.
	p := panelOf(18, 2, func(_, i, j int) float64 { return float64(1-min(i, 1)) * []float64{1e6, 1}[min(j/2, 1)] })
	trial := newJudge(p, Plan{}).newTrial(firstYear, 1)
	var slight sums
	for k := 1; trial.kinds[k].level == PairLevel; k++ {
		slight.add(trial, k, Value, mark{})
	}
	testkit.Near(t, "their weight", slight.weight, 16/(1e6+16), 1e-12)
}

func TestPastYearsRepeatsTheWorldAndCentresEachFlow(t *testing.T) {
	// The world doubles and then stays. Node 0's flow departs from it by 1.5 and then by 1.
	values := [3][2]float64{{2, 2}, {6, 2}, {6, 2}}
	p := panelOf(2, 3, func(t, i, _ int) float64 { return values[t][i] })
	n := pastRatios{}.years(model{view: view{rows: p}, origin: 2002, horizon: 1})
	draws := sweptDraws(t, &sweeper{}, n, []Corridor{pairOf(0, 1)})[0][Value]
	testkit.Near(t, "the latest step", draws[0], 6/math.Sqrt(1.5), 1e-6)
	testkit.Near(t, "the first step", draws[1], 6*2*math.Sqrt(1.5), 1e-6)
}

func TestTheBacktestOfOneReporterScoresBothItsSides(t *testing.T) {
	p := oneReporter(walkingPanel(6, 9))
	plan := Plan{Horizons: []int{1, 5}, Groups: [][]int{{1, 2}}, Samples: 20}
	scores := mustBacktest(t, p, plan, 1)
	var got []string
	for _, s := range scores {
		if s.Model == Joint && s.Horizon == 1 && s.Origins == 5 {
			got = append(got, fmt.Sprint(s.Measure, " ", s.Level, s.Side))
		}
	}
	want := []string{
		"value pair", "value economy", "value economyexports", "value economyimports", "value group",
		"export_share pair", "export_share group", "import_share pair", "import_share group",
	}
	if !slices.Equal(got, want) || len(scores) != 4*len(want) {
		t.Errorf("got %d scores, with %q", len(scores), got)
	}
	if fmt.Sprint(mustBacktest(t, p, plan, 4)) != fmt.Sprint(scores) {
		t.Error("the number of workers changed the scores")
	}
}

func TestAConstantPanelHasNoScores(t *testing.T) {
	p := panelOf(4, 6, func(_, i, j int) float64 { return 0.1 * float64(1+i+3*j) })
	scores := mustBacktest(t, p, Plan{Horizons: []int{1}}, 1)
	hasFigure := func(s Score) bool { return !math.IsNaN(s.Score) || !math.IsNaN(s.PointScore) || s.Coverage90 < 1 }
	if len(scores) == 0 || slices.ContainsFunc(scores, hasFigure) {
		t.Errorf("got %+v", scores)
	}
}

func TestASplitScoreTakesItsSpreadAcrossTheHalves(t *testing.T) {
	p := panelOf(2, 2, func(_, _, _ int) float64 { return 3 })
	trial := newJudge(p, Plan{}).newTrial(firstYear, 1)
	m := trial.mark(0, Value, sample{draws: []float32{4, 1, 6, 1, 2}, unit: 1}, false, new(orderer))
	testkit.Near(t, "CRPS", m.crps, 9.0/5-13.0/12, 1e-12)
	testkit.Near(t, "the median's error", m.medianError, 1, 1e-12)
}
