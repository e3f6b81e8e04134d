package scoring_test

import (
	"fmt"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/sampling"
)

// Three forecasts have the median 10, and the outcome is 13. The point forecast pays its whole error. A spread of about
// the right size pays less, and one that is far too wide pays more.
func ExampleCRPS() {
	const outcome = 13
	for _, spread := range []float64{0, 5, 50} {
		draws := make([]float64, 101) // even from 10 − spread to 10 + spread
		for i := range draws {
			draws[i] = 10 + spread*float64(i-50)/50
		}
		fmt.Printf("10 ± %2.0f: %.1f\n", spread, scoring.CRPS(draws, outcome))
	}
	// Output:
	// 10 ±  0: 3.0
	// 10 ±  5: 1.7
	// 10 ± 50: 8.3
}

// Three draws in four have a link. The squared errors would be 0.0625 and 0.5625, of which 0.0625 is owed to having
// only four draws.
func ExampleBrier() {
	draws := []float64{0, 0.1, 0.2, 0.3}
	const smallestLink = 0.01
	fmt.Println("if there is a link:", scoring.Brier(draws, smallestLink, true))
	fmt.Println("if there is none:", scoring.Brier(draws, smallestLink, false))
	// Output:
	// if there is a link: 0
	// if there is none: 0.5
}

// Coverage is how often the interval holds the outcome. Outcomes here are even from 0 to 100. The forecast that says so
// covers as it claims, and one that is half as wide does not.
func ExampleCovers() {
	var honest, narrow []float64
	for x := 1.0; x < 100; x++ {
		honest = append(honest, x)
		narrow = append(narrow, 25+x/2)
	}
	coverage := func(draws []float64) float64 {
		covered := 0.0
		for outcome := 0.05; outcome < 100; outcome += 0.1 {
			if scoring.Covers(draws, 0.9, outcome) {
				covered++
			}
		}
		return covered / 1000
	}
	fmt.Println("honest:", coverage(honest))
	fmt.Println("narrow:", coverage(narrow))
	// Output:
	// honest: 0.9
	// narrow: 0.45
}

// Two forecasts each save a fifth of the rival's score. The first does so for every exporter. The second owes it all
// to one of the ten, so the gain may well be luck: its interval holds 0.
func ExampleGainInterval() {
	interval := func(scores, rivals []float64) string {
		var pairs []scoring.Pair
		for i := range scores {
			pairs = append(pairs, scoring.Pair{Exporter: i, Weight: 1, Score: scores[i], Rival: rivals[i]})
		}
		oneOrigin := scoring.Comparison{ByOrigin: [][]scoring.Pair{pairs}, Exporters: len(pairs), Horizon: 1}
		low, high := scoring.GainInterval(oneOrigin, sampling.NewStream(1))
		return fmt.Sprintf("%.2f to %.2f", low, high)
	}
	fmt.Println("steady:", interval(
		[]float64{7, 9, 7, 9, 7, 9, 7, 9, 7, 9},
		[]float64{10, 10, 10, 10, 10, 10, 10, 10, 10, 10},
	))
	fmt.Println("lucky:", interval(
		[]float64{8, 8, 8, 8, 8, 8, 8, 8, 8, 8},
		[]float64{28, 8, 8, 8, 8, 8, 8, 8, 8, 8},
	))
	// Output:
	// steady: 0.13 to 0.27
	// lucky: -0.04 to 0.48
}
