package backtest

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestVolatilityClassesBeginAtTheirCuts(t *testing.T) {
	for change, want := range map[float64]int{0: 0, 0.024: 0, 0.025: 1, 0.05: 2, 0.1: 3, 0.39: 4, 0.4: 5, 1: 5} {
		if got := volatilityClass(change, 1); got != want {
			t.Errorf("%v is in class %d, want %d", change, got, want)
		}
	}
}

func TestVolatilityTakesTheLatestFiveStepsWithExportsInBothYears(t *testing.T) {
	// A's shares go from (0.9, 0.1) to (0.3, 0.7) in 2001. B is silent in 2003, and C begins in 2006.
	p := tabulate([]string{"A", "B", "C"}, 2006, func(year, i, j int) float64 {
		switch {
		case i == 0 && year == 2000:
			return []float64{0, 9, 1}[j]
		case i == 0:
			return []float64{0, 3, 7}[j]
		case i == 1 && year == 2003, i == 2 && year < 2006:
			return 0
		}
		return 1
	})
	classes := volatilities{}
	// 0.6 / 3.6 and 0.6 / 6.4.
	testkit.Contains(t, fmt.Sprint(classes.in(p, 2005)), "[[3 2] [0 0] []]")
	testkit.Contains(t, fmt.Sprint(classes.in(p, 2006)), "[[0 0] [0 0] [6 6]]")
}

func TestAFlowDrawsFromItsOwnClassIfThatHasEnoughRatios(t *testing.T) {
	pools := scaledPools{anyClass: &ratioPools{0: {3}}, atOrigin: [][]uint8{1: {4, 2}}}
	pools.byClass[4][0] = slices.Repeat([]float32{2}, 20)
	pools.byClass[2][0] = slices.Repeat([]float32{7}, 19)
	var draws ensemble.Draws
	pools.draw(&draws, 1, []float64{0.5, 0, 0.5}, 1, sampling.NewStream(1))
	testkit.Near(t, "the first share", draws.Cell(0)[0], 2.0/(2+3), 1e-12)
}

func TestEachModelKeepsAStreamOfItsOwn(t *testing.T) {
	var numbers []int
	for model := range Models {
		numbers = append(numbers, model.streamNumber())
	}
	testkit.Contains(t, fmt.Sprint(numbers, surpriseStream), "[0 1 2 3 4 6] 5")
}

func TestRatiosArePooledByTheVolatilityAtTheirStart(t *testing.T) {
	// A's first share is 0.5, 0.5, 0.75 and 0.75.
	p := tabulate([]string{"A", "B", "C"}, 2003, func(year, i, j int) float64 {
		switch {
		case i > 0:
			return 0
		case j == 1 && year >= 2002:
			return 3
		}
		return 1
	})
	var got [][]float32
	for _, pools := range collectScaledRatios(p, 1, nil, volatilities{}).byClass {
		got = append(got, pools[0])
	}
	// In 2002 both shares have the class of 0.25 / 2.25 and 0.25 / 1.75, and in 2000 they have none.
	testkit.Contains(t, fmt.Sprint(got), "[[1.5 0.5] [] [] [1 1] [] [] [1 1]]")
}
