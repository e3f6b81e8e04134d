package sampling_test

import (
	"fmt"
	"slices"

	"tradeurn/internal/stat/sampling"
)

// Each piece of work names its own stream. Its draws are then the same whichever worker runs it, and whatever else
// has been drawn.
func ExampleNewStream() {
	const seed = 1
	first := sampling.NewStream(seed, "forecast", "NOR").Uniform()

	other := sampling.NewStream(seed, "forecast", "SWE").Uniform()
	again := sampling.NewStream(seed, "forecast", "NOR").Uniform()

	fmt.Println("another name gives the same draw:", other == first)
	fmt.Println("the same name gives the same draw:", again == first)
	// Output:
	// another name gives the same draw: false
	// the same name gives the same draw: true
}

// The mean of a Dirichlet row is its shapes over their sum. That sum, the concentration, says only how far single rows
// stray: when it is tiny, each row gives nearly everything to one cell.
func ExampleDirichlet() {
	const rows = 100_000
	for _, concentration := range []float64{1000, 1e-9} {
		alpha := []float64{0.6 * concentration, 0.3 * concentration, 0.1 * concentration}
		dirichlet := sampling.NewDirichlet(alpha, sampling.NewStream(1, "example"))

		mean := make([]float64, len(alpha))
		largest := 0.0
		for range rows {
			shares, cells := dirichlet.Draw()
			for _, j := range cells {
				mean[j] += shares[j] / rows
			}
			largest += slices.Max(shares) / rows
		}
		fmt.Printf("concentration %g: mean %.2f, a row's largest share %.2f\n", concentration, mean, largest)
	}
	// Output:
	// concentration 1000: mean [0.60 0.30 0.10], a row's largest share 0.60
	// concentration 1e-09: mean [0.60 0.30 0.10], a row's largest share 1.00
}

// A link that is open half the time is seldom so in a bad year for its exporter, and mostly so in a good one.
func ExampleChanceGiven() {
	const probit, loading = 0, 0.6
	for _, shock := range []float64{-2, 0, 2} {
		fmt.Printf("shock %2.0f: %.2f\n", shock, sampling.ChanceGiven(probit, loading, shock))
	}
	// Output:
	// shock -2: 0.07
	// shock  0: 0.50
	// shock  2: 0.93
}
