package special_test

import (
	"fmt"

	"tradeurn/internal/stat/special"
)

// A share with a tiny shape is nearly always nearly 0. Its median is below the smallest float64, yet its chance of
// reaching a threshold keeps its digits.
func ExampleBeta() {
	share := special.Beta{A: 1e-13, B: 5}
	fmt.Printf("median:      %g\n", share.Quantile(0.5))
	fmt.Printf("P(X ≥ 0.7):  %.4g\n", share.Survival(0.7))
	// Output:
	// median:      0
	// P(X ≥ 0.7):  6.499e-17
}
