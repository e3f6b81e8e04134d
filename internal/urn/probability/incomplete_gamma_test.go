package probability

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/testkit"
)

func TestIncompleteGammaOnTheRealAxis(t *testing.T) {
	for _, a := range []float64{1e-3, 0.5, 1, 7, 300} {
		for _, x := range []float64{1e-6, 0.5, 1.9, 3, 8, 290, 400} {
			logUpper := real(logIncompleteGamma(a, complex(x, 0), true))
			testkit.Within(t, fmt.Sprint("Q ", a, x), logUpper, math.Log(mathext.GammaIncRegComp(a, x)), 1e-9)
			lower := math.Exp(real(logIncompleteGamma(a, complex(x, 0), false)))
			testkit.Near(t, fmt.Sprint("P ", a, x), lower, mathext.GammaIncReg(a, x), 1e-9)
		}
	}
}

// Q(3, x) = e^−x (1 + x + x²/2).
func TestIncompleteGammaOffTheRealAxis(t *testing.T) {
	for _, x := range []complex128{1 + 1i, -1 + 0.5i, -9 + 3i, -30 + 25i, 5 + 40i, -60 + 1i} {
		ratio := cmplx.Exp(logIncompleteGamma(3, x, true)+x) / (1 + x + x*x/2)
		if !(cmplx.Abs(ratio-1) <= 1e-12) {
			t.Errorf("Q(3, %v) is off by the factor %v", x, ratio)
		}
	}
}

// P(1, x) = 1 − e^−x, which is beyond a float64 here.
func TestIncompleteGammaFarToTheLeft(t *testing.T) {
	testkit.Near(t, "ln |P|", real(logIncompleteGamma(1, -900+500i, false)), 900, 1e-12)
}
