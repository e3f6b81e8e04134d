package ensemble_test

import (
	"fmt"

	"tradeurn/internal/forecast/ensemble"
)

// A model writes weights market by market. Each draw, a column here, is then divided by its total. The last has no
// weight at all, and becomes the fallback row.
func ExampleDraws_Normalise() {
	weights := [][]float64{
		{1, 0, 0},
		{3, 2, 0},
	}
	var draws ensemble.Draws
	draws.Resize(2, 3)
	draws.Normalise([]float64{0.4, 0.6}, func(j int, cell []float64) {
		copy(cell, weights[j])
	})
	fmt.Println("first market: ", draws.Cell(0))
	fmt.Println("second market:", draws.Cell(1))
	fmt.Println("partners:     ", draws.Partners)
	// Output:
	// first market:  [0.25 0 0.4]
	// second market: [0.75 1 0.6]
	// partners:      [2 1 2]
}
