package abc

import (
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestNearestGoesByRanksOnEverySummary(t *testing.T) {
	// By the first summary, whose scale would rule a plain distance, the order would be 0, 1, 2, 3.
	simulations := withValues(
		[]float64{1000, 0.4},
		[]float64{2000, 0.1},
		[]float64{3000, 0.2},
		[]float64{9000, 0.3},
	)
	observed := &Summary{Names: []string{"a", "b"}, Values: []float64{0, 0}}
	for count, want := range map[int][]float64{2: {1, 2}, 9: {1, 2, 0, 3}} {
		if got := positionsOf(nearest(simulations, observed, count), 0); !slices.Equal(got, want) {
			t.Errorf("the %d nearest are %v, want %v", count, got, want)
		}
	}
}

// The first simulation is the closer in two summaries, and the second in the turnover.
func TestNearestWalksHaveMovedAsTheDataDid(t *testing.T) {
	simulations := withValues([]float64{1, 1, 2}, []float64{2, 2, 1})
	observed := &Summary{Names: []string{"a", "b", turnoverName}, Values: []float64{1, 1, 1}}
	testkit.Near(t, "the nearest", nearest(simulations, observed, 1)[0].positions[0], 1, 0)
}

func TestTiesShareTheirMiddleRank(t *testing.T) {
	testkit.Near(t, "rank", doubledMidrank([]float64{1, 2, 2, 2, 3}, 2), 5, 0)
}

func TestDrawAmongTakesEachSimulationAlike(t *testing.T) {
	const draws = 3000
	draw := drawAmong(withValues(nil, nil, nil))
	stream := sampling.NewStream(1)
	shares := make([]float64, 3)
	for range draws {
		shares[int(draw(stream)[0])] += 1.0 / draws
	}
	for _, share := range shares {
		testkit.Within(t, "share", share, 1.0/3, 0.03)
	}
}
