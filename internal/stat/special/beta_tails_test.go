package special

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

// Beta(1, B) has the survival (1 − x)^B.
func TestLogSurvivalBeyondAFloat64(t *testing.T) {
	for _, b := range []float64{0.01, 3, 1e3, 1e6} {
		testkit.Near(t, "logarithm", Beta{A: 1, B: b}.LogSurvival(0.5), -b*math.Ln2, 1e-12)
	}
	testkit.Near(t, "at 1", Beta{A: 1, B: 2}.LogSurvival(1), math.Inf(-1), 0)
	testkit.Near(t, "no mass", Beta{A: 0, B: 2}.LogSurvival(0.1), math.Inf(-1), 0)
}

// Beta(2, 1) has the CDF x², and its log odds the density 2x² (1 − x).
func TestTheLogOddsOfABeta(t *testing.T) {
	d := Beta{A: 2, B: 1}
	testkit.Near(t, "CDF", d.LogCDFOfLogit(math.Log(3)), math.Log(9.0/16), 1e-14)
	testkit.Near(t, "far left", d.LogCDFOfLogit(-5000), -10000, 1e-14)
	testkit.Near(t, "density", d.LogDensityOfLogit(math.Log(3)), math.Log(9.0/32), 1e-14)
	testkit.Near(t, "far right", d.LogDensityOfLogit(5000), math.Ln2-5000, 1e-14)
}
