package special

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestLogGamma(t *testing.T) {
	testkit.Near(t, "ln 4!", LogGamma(5), math.Log(24), 1e-15)
	testkit.Near(t, "ln √π", LogGamma(0.5), math.Log(math.SqrtPi), 1e-15)
}

func TestLogRisingByWholeSteps(t *testing.T) {
	for _, x := range []float64{1e-9, 0.3, 4, stirlingFrom, 250, 1e12} {
		testkit.Near(t, fmt.Sprint("from ", x), LogRising(x, 2), math.Log(x*(x+1)), 1e-12)
	}
}

func TestLogRisingKeepsItsDigitsAtTinySteps(t *testing.T) {
	const (
		eulerGamma = 0.5772156649015329
		zeta2      = math.Pi * math.Pi / 6
	)
	for _, a := range []float64{0, 1e-13, 1e-9, 1e-5} {
		// The start of Taylor's series of ln Γ(1 + a).
		testkit.Near(t, fmt.Sprint("by ", a), LogRising(1, a), -eulerGamma*a+zeta2*a*a/2, 1e-9)
	}
}

func TestTrigamma(t *testing.T) {
	testkit.Near(t, "ψ′(1)", Trigamma(1), math.Pi*math.Pi/6, 1e-13)
	testkit.Near(t, "ψ′(1/2)", Trigamma(0.5), math.Pi*math.Pi/2, 1e-13)

	// From scipy.special.polygamma(1, x).
	for _, c := range []struct{ x, want float64 }{
		{1e-6, 1000000000001.645},
		{0.3, 12.245364546107734},
		{14.5, 0.07139825615164695},
		{15, 0.0689382278476838},
		{1e4, 0.00010000500016666666},
	} {
		testkit.Near(t, fmt.Sprint("at ", c.x), Trigamma(c.x), c.want, 1e-14)
	}
}
