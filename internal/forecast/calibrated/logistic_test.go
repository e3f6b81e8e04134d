package calibrated

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestSoftplusGivesItsValueAndItsDerivative(t *testing.T) {
	inputs := []float64{-30, -2, 0, 0.5, 30, 700}
	var x column
	copy(x[:], inputs)
	got := softplus(&x)
	for i, input := range inputs {
		testkit.Within(t, "softplus", got[i], math.Log1p(math.Exp(input)), 1e-12)
		testkit.Within(t, "derivative", x[i], math.Exp(input)/(1+math.Exp(input)), 1e-12)
		testkit.Within(t, "logistic", logistic(input), x[i], 1e-12)
	}
}
