package backtest

import (
	"slices"
	"testing"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/testkit"
)

func TestNoChangeByHand(t *testing.T) {
	// Economy 0 is new in 2006. At the origin, economy 1 has a quarter of world exports, and economy 2 the rest.
	before := [4][4]float64{1: {0, 0, 15, 10}, 2: {0, 75, 0, 0}}
	after := [4][4]float64{1: {30, 0, 270, 0}, 2: {0, 100, 0, 0}}
	p := tabulate([]string{"A", "B", "C", "D"}, 2006, func(year, i, j int) float64 {
		if year == 2006 {
			return after[i][j]
		}
		return before[i][j]
	})
	result, _ := runAndWatch(t, p, Plan{Origins: map[int][]int{2004: {2}}, Samples: 20, GridMax: 200}, 1)

	// Economy 1 goes from (0, 0.6, 0.4) to (0.1, 0.9, 0), which opens one link and closes another.
	entries := result.rounds[0].entries
	checkFields(t, "economy 1", entries[0].tallies[Persistence].all(), sums{
		flows:               3,
		crps:                0.8,
		medianError:         0.8,
		brier:               2,
		weightedCRPS:        0.25 * 0.8,
		weightedMedianError: 0.25 * 0.8,
		value:               0.25,
	})
	// Economy 2 stays as it was. Neither itself nor the newcomer, to which it sells nothing, counts as a flow.
	checkFields(t, "economy 2", entries[1].tallies[Persistence].all(), sums{
		flows:        2,
		covered50:    2,
		covered80:    2,
		covered90:    2,
		value:        0.75,
		coveredValue: 0.75,
	})
}

// drawsOf holds the draws of a row, in the order given.
func drawsOf(rows [][]float64) *ensemble.Draws {
	var draws ensemble.Draws
	draws.Resize(len(rows[0]), len(rows))
	for k, row := range rows {
		for j, share := range row {
			draws.Cell(j)[k] = share
		}
	}
	draws.Measure(ensemble.AnyLink)
	return &draws
}

func TestPartnersAndConcentrationAreJudgedByTheir90PercentIntervals(t *testing.T) {
	// Of 99 draws, 7 have one partner and Σ share² = 1, and the rest two and 0.5. So a 90% interval holds both kinds,
	// and one of 80% only the second.
	rows := slices.Repeat([][]float64{{0, 0.5, 0.5, 0}}, 99)
	for k := range 7 {
		rows[40+k] = []float64{0, 1, 0, 0}
	}
	for _, c := range []struct {
		after                []float64
		partners, herfindahl float64
	}{
		{after: []float64{0, 0, 0, 1}, partners: 1, herfindahl: 1},
		{after: []float64{0, 0.8, 0.1, 0.1}, partners: 0, herfindahl: 1},
		{after: []float64{0, 0.4, 0.3, 0.3}, partners: 0, herfindahl: 0},
	} {
		happened := rowOutcome{nodes: []int{0, 1, 2, 3}, before: rows[0], after: c.after}
		got := happened.score(drawsOf(rows), ensemble.AnyLink)
		if got.rows != 1 || got.partnersCovered != c.partners || got.herfindahlCovered != c.herfindahl {
			t.Errorf("for %v: partners %v, concentration %v", c.after, got.partnersCovered, got.herfindahlCovered)
		}
	}
}

func TestDrawsAreSortedBeforeTheyAreScored(t *testing.T) {
	draws := drawsOf([][]float64{{0, 0.9, 0.1}, {0, 0.1, 0.9}, {0, 0.5, 0.5}})
	even := []float64{0, 0.5, 0.5}
	got := rowOutcome{nodes: []int{0, 1, 2}, before: even, after: even}.score(draws, ensemble.AnyLink)
	testkit.Within(t, "the medians' error", got.all().medianError, 0, 0)
}

func TestOnlySmallFlowsAreThinned(t *testing.T) {
	before := []float64{0, 0.9991, 0.0009}
	rows := slices.Repeat([][]float64{{0, 0.5, 0.5}}, 200)
	copy(rows, slices.Repeat([][]float64{before}, smallFlowDraws))
	happened := rowOutcome{nodes: []int{0, 1, 2}, before: before, after: before, thinsSmallFlows: true}
	got := happened.score(drawsOf(rows), ensemble.AnyLink)
	testkit.Within(t, "the small flow's error", got.bySize[2].medianError, 0, 0)
	testkit.Near(t, "the large flow's", got.large().medianError, 0.4991, 1e-12)
}
