package backtest

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestDecadeOf(t *testing.T) {
	for share, want := range map[float64]int{1: 0, 0.11: 0, 0.09: 1, 0.011: 1, 0.009: 2, 2e-11: 10, 1e-200: 11} {
		if got := decadeOf(share); got != want {
			t.Errorf("decadeOf(%v) = %d, want %d", share, got, want)
		}
	}
}

func TestRatiosAreLaterSharesOverEarlierOnesByTheEarlierDecade(t *testing.T) {
	flows := map[int][4][4]float64{
		// B stops exporting, and lends nothing.
		2000: {{0, 75, 18.75, 6.25}, {1, 0, 1, 1}},
		2001: {{0, 1, 1, 1}},
		2002: {{0, 150, 0, 50}}, // the shares were 3/4, 3/16 and 1/16, and are 3/4, 0 and 1/4
	}
	p := tabulate([]string{"A", "B", "C", "D"}, 2002, func(year, i, j int) float64 { return flows[year][i][j] })

	want := ratioPools{0: {1, 0}, 1: {4}}
	for decade, got := range collectRatios(p, 2) {
		if !slices.Equal(got, want[decade]) {
			t.Errorf("decade %d has %v, want %v", decade, got, want[decade])
		}
	}
}

func TestOnlyTheLatestTenStepsLendRatios(t *testing.T) {
	// A's shares move from 2001 to 2002, and in the ten steps after that they do not.
	p := tabulate([]string{"A", "B", "C"}, 2012, func(year, i, j int) float64 {
		if i > 0 {
			return 0
		}
		if year < 2002 {
			return float64(j)
		}
		return 1
	})
	if got := collectRatios(p, 1)[0]; !slices.Equal(got, slices.Repeat([]float32{1}, 20)) {
		t.Errorf("got %v", got)
	}
}

func TestABootstrapDrawIsTheSharesTimesRatiosOfTheirDecade(t *testing.T) {
	const samples = 2000
	pools := ratioPools{0: {0.5, 2}, 1: {3}} // the decade of 0.005 has no past
	var draws ensemble.Draws
	pools.draw(&draws, []float64{0.945, 0, 0.05, 0.005}, samples, sampling.NewStream(1))

	doubled := 0.0
	for k := range samples {
		scale := 0.005 / draws.Cell(3)[k] // undoes the normalising
		testkit.Near(t, "the absent flow", draws.Cell(1)[k], 0, 0)
		testkit.Near(t, "the small flow", draws.Cell(2)[k]*scale, 3*0.05, 1e-12)
		log2Ratio := math.Log2(draws.Cell(0)[k] * scale / 0.945)
		testkit.Near(t, "the large flow's doubling or halving", math.Abs(log2Ratio), 1, 1e-12)
		testkit.Near(t, "the sum", draws.Cell(0)[k]+draws.Cell(2)[k]+draws.Cell(3)[k], 1, 1e-12)
		if log2Ratio > 0 {
			doubled += 1.0 / samples
		}
		if t.Failed() {
			return
		}
	}
	testkit.Within(t, "how often it doubles", doubled, 0.5, 0.04)
}
