package scoring

import (
	"fmt"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestATrueForecastIsCalibratedWithOnlyNineDraws(t *testing.T) {
	const rounds = 100000
	stream := sampling.NewStream(1)
	draws := make([]float64, 9)
	var pit PIT
	covered := 0.0
	for range rounds {
		drawNormal(draws, stream)
		outcome := stream.Normal()
		pit.Add(draws, outcome)
		if Covers(draws, 0.8, outcome) {
			covered += 1.0 / rounds
		}
	}

	testkit.Near(t, "coverage", covered, 0.8, 0.01)
	for _, count := range pit {
		testkit.Near(t, "PIT", count, rounds/PITBins, 0.04)
	}
}

func TestCoversIsCentralAndHoldsItsEnds(t *testing.T) {
	draws := []float64{1, 2, 3, 4, 5, 6, 7} // the quartiles are 2 and 6
	for y, want := range map[float64]bool{1.99: false, 2: true, 6: true, 6.01: false} {
		if got := Covers(draws, 0.5, y); got != want {
			t.Errorf("Covers(%v) = %v", y, got)
		}
	}
}

func TestPITSpreadsAnOutcomeOverTheGapsThatItTouches(t *testing.T) {
	draws := []float64{0, 0, 1, 2} // five gaps, each of four bins
	for _, c := range []struct {
		y           float64
		first, last int // the bins that share it
	}{
		{y: -1, first: 0, last: 3},
		{y: 0, first: 0, last: 11},
		{y: 1.5, first: 12, last: 15},
		{y: 3, first: 16, last: 19},
	} {
		var pit PIT
		pit.Add(draws, c.y)
		for bin, got := range pit {
			want := 0.0
			if c.first <= bin && bin <= c.last {
				want = 1 / float64(c.last-c.first+1)
			}
			testkit.Within(t, fmt.Sprint("bin ", bin, " for ", c.y), got, want, 1e-12)
		}
	}
}
