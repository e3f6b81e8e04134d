package calibrated

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// On a random walk the truth is known: the spread grows as the root of the horizon.
func TestIntervalsOnARandomWalkHoldNineOutcomesInTen(t *testing.T) {
	const nodes, origin, yearlySD = 24, 14, 0.1
	stream := sampling.NewStream(12)
	var logValues [nodes][nodes]float64
	p := inventPanel(nodes, origin+4, func(_, i, j int) float64 {
		logValues[i][j] += yearlySD * stream.Normal()
		return math.Exp(logValues[i][j])
	})

	horizons := []int{1, 4}
	for k, model := range fitAt(t, p, origin, horizons...) {
		var covered, logWidth float64
		outcome := make([]float64, nodes)
		draws := ensemble.Draws{Summarise: true}
		for i := range nodes {
			new(Simulator).Draw(&draws, model.Row(i), 400, stream)
			panel.SharesInto(outcome, p.ExportsOf(origin+horizons[k], i))
			for j, cell := range draws.Summaries {
				if j != i {
					low, high := cell.Quantiles.Q05, cell.Quantiles.Q95
					covered += descriptive.Indicator(low <= outcome[j] && outcome[j] <= high)
					logWidth += math.Log(high / low)
				}
			}
		}
		const flows = nodes * (nodes - 1)
		testkit.Within(t, "coverage", covered/flows, 0.9, 0.04)
		testkit.Near(t, "width", logWidth/flows, 2*1.645*yearlySD*math.Sqrt(float64(horizons[k])), 0.1)
	}
}

// This follows the loading all the way: from the fit, through the row, into the draws.
func TestLinksThatMovedTogetherAreForecastToMoveTogether(t *testing.T) {
	const nodes, origin = 30, 9
	partnersSD := func(loading float64) float64 {
		stream := sampling.NewStream(13)
		p := inventPanel(nodes, origin, func(year, i, j int) float64 {
			shock := sampling.NewStream(13, year, i).Normal()
			latent := loading*shock + math.Sqrt(1-loading*loading)*stream.Normal()
			return descriptive.Indicator(latent > 0 || j == (i+1)%nodes)
		})
		row := fitAt(t, p, origin, 1)[0].Row(0)
		testkit.Within(t, "loading", row.Loading, loading, 0.12)

		var draws ensemble.Draws
		new(Simulator).Draw(&draws, row, 2000, stream)
		return stat.StdDev(draws.Partners, nil)
	}
	// For n links of even chance, the variance is n/4 + n (n − 1) asin(ρ²) / 2π. One link is always open.
	const n = nodes - 2
	for _, loading := range []float64{0, 0.6} {
		want := math.Sqrt(n/4.0 + n*(n-1)*math.Asin(loading*loading)/(2*math.Pi))
		testkit.Near(t, "spread of the number of partners", partnersSD(loading), want, 0.2)
	}
}

func TestExamplesPairAFlowWithItsOutcomeAHorizonLater(t *testing.T) {
	// Only node 0 exports. It reports nothing in year 4, and in year 5 its link to node 2 is closed.
	toNode2 := []float64{1: 1, 2: 2, 3: 3, 4: 0, 5: 0, 6: 6}
	p := inventPanel(4, 6, func(year, i, j int) float64 {
		switch {
		case i == 0 && j == 1 && year != 4:
			return 4
		case i == 0 && j == 2:
			return toNode2[year]
		default:
			return descriptive.Indicator(i == 3 && j == 1 && year == 4) // so that year 4 has a flow
		}
	})
	learner := NewLearner(p, 6, []int{2})
	testkit.OK(t, learner.advanceTo(t.Context(), 6, parallel.Pool{}))
	var links, urns []example
	for year := 4; year >= 1; year-- {
		ofLinks, ofUrns := learner.examples(p, step{year: year, horizon: 2}, major)
		links = append(links, ofLinks...)
		urns = append(urns, ofUrns...)
	}
	learner.keepLessons(p, []*anchor{{horizon: 2}})
	designs, _ := learner.designs(p, 2, major)
	pooled := poolSteps(designs)

	// The steps from years 4 and 2 have no exporter in both years. That leaves those from 3 and 1, the latest first.
	if len(links) != 4 || len(urns) != 3 {
		t.Fatalf("%d examples for the links, and %d for the urns", len(links), len(urns))
	}
	testkit.Near(t, "recency", pooled.factors[3]/pooled.factors[1], 0.95*0.95, 1e-12)
	testkit.Within(t, "the earliest step", designs[3].blocks[0].weights[0], links[2].weight, 0)
	for k, share := range []float64{1, 0, 4.0 / 7, 3.0 / 7} {
		link := links[k]
		testkit.Within(t, "link", link.outcome, descriptive.Indicator(share > 0), 0)
		testkit.Near(t, "weight", link.weight, importance(link.base, major), 1e-12)
		if share > 0 {
			testkit.Near(t, "weight ratio", urns[0].outcome, logWeightRatio(link.base, share), 1e-12)
			testkit.Within(t, "weight for the urns", urns[0].weight, link.weight, 0)
			urns = urns[1:]
		}
	}

	counts := learner.partnerCounts(p, &anchor{horizon: 2, links: fitAt(t, p, 6, 2)[0].anchors[0].links})
	if len(counts) != 2 || counts[0].open != 2 || counts[1].open != 1 {
		t.Errorf("counts of partners %+v, want 2 in year 3 and 1 in year 5", counts)
	}
}

func TestAFitDependsOnNeitherLaterYearsNorEarlierFitsNorWorkers(t *testing.T) {
	p := raggedPanel()
	want := fitAt(t, p.UpTo(7), 7, 2)[0].Row(0)

	// At year 2 no step of two years or more has ended, but later fits need the one that starts in year 1.
	for _, horizons := range [][]int{{1, 2}, {3, 2}} {
		learner := NewLearner(p, 2, horizons)
		_, err := learner.Fit(t.Context(), 6, horizons, parallel.Pool{})
		testkit.OK(t, err)
		models, err := learner.Fit(t.Context(), 7, horizons, parallel.Pool{Workers: 3})
		testkit.OK(t, err)
		if got := models[1].Row(0); !reflect.DeepEqual(got, want) {
			t.Errorf("beside a horizon of %d: got %+v, want %+v", horizons[0], got, want)
		}
	}
}

func TestACancelledFitGivesNoModels(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	models, err := NewLearner(raggedPanel(), 8, []int{1}).Fit(ctx, 8, []int{1}, parallel.Pool{})
	if models != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", models, err)
	}
}

// These values are the model's own, and prove nothing. They make a change to a tuned constant show. After one that is
// meant, run the backtest, and bring both them and the scores in docs/forecast.md up to date.
func TestTheTunedModelIsAsRecorded(t *testing.T) {
	row := fitAt(t, raggedPanel(), 8, 1)[0].Row(0)
	for j, want := range map[int]Flow{
		1: { // absent
			POpen:      0.64879,
			PTurbulent: 0.79673,
			Calm:       Urn{Mean: 0.00014434, Shape: 3764.8},
			Turbulent:  Urn{Mean: 0.0022823, Shape: 0.48749},
		},
		2: { // minor
			POpen:      0.83576,
			PTurbulent: 0.52503,
			Calm:       Urn{Mean: 0.0010332, Shape: 25.932},
			Turbulent:  Urn{Mean: 0.0022879, Shape: 2.4413},
		},
		6: { // major
			POpen:      0.72586,
			PTurbulent: 0.89151,
			Calm:       Urn{Mean: 0.20156, Shape: 246.75},
			Turbulent:  Urn{Mean: 0.67726, Shape: 1.0309},
		},
	} {
		got := row.Flows[j]
		const tolerance = 1e-3 // the search magnifies the differences in rounding between processors
		testkit.Near(t, "chance of a link", got.POpen, want.POpen, tolerance)
		testkit.Near(t, "chance of turbulence", got.PTurbulent, want.PTurbulent, tolerance)
		testkit.Near(t, "calm mean", got.Calm.Mean, want.Calm.Mean, tolerance)
		testkit.Near(t, "calm shape", got.Calm.Shape, want.Calm.Shape, tolerance)
		testkit.Near(t, "turbulent mean", got.Turbulent.Mean, want.Turbulent.Mean, tolerance)
		testkit.Near(t, "turbulent shape", got.Turbulent.Shape, want.Turbulent.Shape, tolerance)
	}
}
