package kernel

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestFormsOfLogAgree(t *testing.T) {
	checkFormsAgree(t, lastDigits, func(in inputs, n int) []float64 {
		// Of every size, but many near 1, where digits are most easily lost.
		values := in.floats(n, func() float64 { return math.Exp(700 * in.signed() * math.Pow(in.Float64(), 9)) })
		Log(values)
		return values
	})
}

func TestFormsOfExpAgree(t *testing.T) {
	checkFormsAgree(t, lastDigits, func(in inputs, n int) []float64 {
		values := in.floats(n, func() float64 { return 800 * in.signed() * in.Float64() })
		Exp(values)
		return values
	})
}

func TestExpIsNeverSubnormalOrInfinite(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		values := []float64{math.Inf(-1), -708.5, -708, 0, 1, 708, 720, math.Inf(1)}
		Exp(values)
		for i, want := range []float64{0, 0, math.Exp(-708), 1, math.E, math.Exp(708), math.Exp(708), math.Exp(708)} {
			testkit.Near(t, fmt.Sprint("value ", i), values[i], want, lastDigits)
		}
	})
}
