package special

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestBetaTails(t *testing.T) {
	// From mpmath.betainc at 60 digits; the last row from scipy.stats.beta.
	for _, c := range []struct{ a, b, x, cdf, survival float64 }{
		{1e-13, 0.01, 3.6e-11, 0.999999999987597, 1.24031171969135e-11},
		{1e-13, 1000.0, 1e-06, 0.999999999999367, 6.33203844821672e-13},
		{1e-13, 5, 0.7, 1.0, 6.49943938732496e-17},
		{0.002, 0.009, 1.4e-06, 0.796443253995823, 0.203556746004177},
		{1e-05, 1e-05, 0.3, 0.499995763571918, 0.500004236428082},
		{0.17, 0.83, 1e-09, 0.0281290020064169, 0.971870997993583},
		{0.5, 2000, 0.0001, 0.472895250708208, 0.527104749291792},
		{3, 1e-09, 0.9, 9.9758509294297e-10, 0.999999999002415},
		{2.5, 7, 0.2, 0.367496519904023, 0.632503480095977},
		{40, 900, 0.06, 0.992173414596829, 0.00782658540317061},
		{0.001, 1000000.0, 1e-07, 0.998178009331927, 0.00182199066807274},
		{1e6, 2e6, 0.3335, 0.729882432503677, 0.270117567496317},
	} {
		d := Beta{A: c.a, B: c.b}
		testkit.Near(t, fmt.Sprint("CDF ", c), d.CDF(c.x), c.cdf, 1e-8)
		testkit.Near(t, fmt.Sprint("survival ", c), d.Survival(c.x), c.survival, 1e-8)
	}
}

func TestBetaSD(t *testing.T) {
	testkit.Near(t, "uniform", Beta{A: 1, B: 1}.SD(), 1/math.Sqrt(12), 1e-15)
	testkit.Near(t, "scipy.stats.beta", Beta{A: 2.5, B: 7}.SD(), 0.13589415249850587, 1e-15)
}

func TestBetaLogCDFGoesBelowTheSmallestFloat(t *testing.T) {
	// The CDF of Beta(a, 1) is xᵃ.
	testkit.Near(t, "ln CDF", Beta{A: 1000, B: 1}.LogCDF(0.01), 1000*math.Log(0.01), 1e-13)
}

func TestBetaAtTheEdges(t *testing.T) {
	spread := Beta{A: 2, B: 3}
	allAtZero := Beta{A: 0, B: 3}
	allAtOne := Beta{A: 2, B: 0}

	for _, c := range []struct {
		d      Beta
		x, cdf float64
	}{
		{spread, -1, 0},
		{spread, 0, 0},
		{spread, 1, 1},
		{spread, 2, 1},
		{allAtZero, 0, 0},
		{allAtZero, 1e-300, 1},
		{allAtOne, 1, 0},
		{allAtOne, 1.5, 1},
	} {
		cdf := c.d.CDF(c.x)
		survival := c.d.Survival(c.x)
		if cdf != c.cdf || survival != 1-c.cdf || math.Signbit(survival) {
			t.Errorf("%v at %v: CDF %v, survival %v", c.d, c.x, cdf, survival)
		}
	}
}
