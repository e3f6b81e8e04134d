package backtest

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distmv"

	"tradeurn/internal/testkit"
)

func TestThePapersReinforcementIsFittedFromTheFirstYearToTheLast(t *testing.T) {
	rows := map[int][]float64{ // A's flows to B, C and D; the other exporters' are the same in every year
		2000: {500, 300, 200},
		2001: {100, 100, 800},
		2002: {440, 380, 180},
	}
	p := tabulate([]string{"A", "B", "C", "D"}, 2002, func(year, i, j int) float64 {
		if i == 0 && j > 0 {
			return rows[year][j-1]
		}
		return 10
	})

	best := 0.0
	bestLogProb := math.Inf(-1)
	for s := 1.0; s <= 200; s++ {
		shapes := floats.ScaleTo(make([]float64, 3), 1/s, rows[2000])
		logProb := distmv.NewDirichlet(shapes, nil).LogProb([]float64{0.44, 0.38, 0.18})
		if logProb > bestLogProb {
			best, bestLogProb = s, logProb
		}
	}
	model := fitPaper(p, p.Nodes(2002), Plan{GridMax: 200})
	testkit.Near(t, "A's s", model.reinforcement(0), best, 0)
	testkit.Near(t, "B's s, whose shares never move", model.reinforcement(1), 1, 0)
}

func TestThePapersModelCopesWithoutFlowsInTheFirstYear(t *testing.T) {
	p := tabulate([]string{"A", "B", "C", "D", "E"}, 2001, func(year, i, j int) float64 {
		early := year == 2000 && i >= 3 && j >= 3
		late := year == 2001 && i < 3 && j < 3
		if early || late {
			return float64(100 + 100*j)
		}
		return 0
	})
	// A's urn starts at (100, 100), and its shares are (0.4, 0.6). By SciPy, Beta(100 / s, 100 / s) is then best at 8.
	testkit.Near(t, "A's s", fitPaper(p, p.Nodes(2001), Plan{GridMax: 200}).reinforcement(0), 8, 0)
}
