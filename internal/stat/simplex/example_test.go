package simplex_test

import (
	"fmt"

	"tradeurn/internal/stat/simplex"
)

// A fifth of the whole has moved. The Kolmogorov-Smirnov distance sees all of that only if the cells that lose
// stand together.
func ExampleKolmogorovSmirnov() {
	before := []float64{0.4, 0.3, 0.2, 0.1}
	after := []float64{0.3, 0.4, 0.1, 0.2}

	fmt.Printf("total variation: %.1f\n", simplex.TotalVariation(before, after))
	fmt.Printf("largest first:   %.1f\n", simplex.KolmogorovSmirnov(before, after, []int{0, 1, 2, 3}))
	fmt.Printf("losers first:    %.1f\n", simplex.KolmogorovSmirnov(before, after, []int{0, 2, 1, 3}))
	// Output:
	// total variation: 0.2
	// largest first:   0.1
	// losers first:    0.2
}
