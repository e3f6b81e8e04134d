package powerlaw_test

import (
	"fmt"
	"math"

	"tradeurn/internal/stat/powerlaw"
	"tradeurn/internal/stat/sampling"
)

// Two hundred values lie at the quantiles of a Pareto law with tail index 1.5 from 100 upward, above a body of small
// ones. The fit finds where the tail begins, and its exponent is the tail index plus 1.
func ExampleSample_Fit() {
	var values []float64
	for rank := 1.0; rank <= 200; rank++ {
		values = append(values, 100*math.Pow(rank/200, -1/1.5))
	}
	for small := 1.0; small <= 50; small++ {
		values = append(values, small)
	}
	sample := powerlaw.NewSample(values, false)

	fit, _ := sample.Fit()
	fmt.Printf("%d values from %.0f, exponent %.1f\n", fit.Points, fit.Cutoff, fit.Alpha)
	fmt.Printf("tail index by regression: %.1f\n", sample.TailIndexOLS(fit.Cutoff))

	p := sample.BootstrapP(fit, 100, sampling.NewStream(1, "example"))
	fmt.Println("a power law is ruled out:", p < 0.1)
	// Output:
	// 200 values from 100, exponent 2.5
	// tail index by regression: 1.5
	// a power law is ruled out: false
}
