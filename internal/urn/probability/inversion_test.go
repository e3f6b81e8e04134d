package probability

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
)

// Of two shares, the first is below ξ < 1/2 with a Beta probability, and the second is then kept.
func TestInversionMatchesTheBetaDistribution(t *testing.T) {
	shapes := []float64{1e-6, 0.03, 1, 7, 60, 500, 4000}
	for _, threshold := range []float64{1e-6, 0.01, 0.2, 0.45} {
		for _, removed := range shapes {
			for _, kept := range shapes {
				b := boxOf(threshold, []float64{kept}, removed)
				want := special.Beta{A: removed, B: kept}.LogCDF(threshold)
				name := fmt.Sprintf("shapes %v and %v at %v", removed, kept, threshold)
				testkit.Within(t, name, b.logProbByInversion(), want, 1e-9*max(1, math.Abs(want)))
			}
		}
	}
}

// With many cells and nearly the highest threshold, the first step is too long for eight digits.
func TestInversionShortensItsStepWhereNeeded(t *testing.T) {
	const n, shape = 200, 0.001
	b := boxOf(0.89/n, []float64{shape}, slices.Repeat([]float64{shape}, n-1)...)

	path := b.firstContour()
	path.step /= 16
	want := special.LogGamma(b.totalShape) + path.logPeak + math.Log(b.trapezoid(path).fine/math.Pi)
	testkit.Within(t, "logarithm", b.logProbByInversion(), want, 1e-9)
}
