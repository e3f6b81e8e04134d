package special

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestRootOfALopsidedFunction(t *testing.T) {
	rising := func(x float64) float64 { return math.Exp(x) - 2 }
	falling := func(x float64) float64 { return 2 - math.Exp(x) }

	testkit.Near(t, "rising", Root(rising, -50, 50, 1e-13), math.Ln2, 1e-12)
	testkit.Near(t, "falling", Root(falling, -50, 50, 1e-13), math.Ln2, 1e-12)
	testkit.Near(t, "ends swapped", Root(rising, 50, -50, 1e-13), math.Ln2, 1e-12)
	testkit.Near(t, "infinite at an end", Root(math.Log, 0, 50, 1e-13), 1, 1e-12)
	testkit.Near(t, "a width that cannot be reached", Root(math.Cos, 0, 3, 0), math.Pi/2, 1e-15)
}

func TestRootAtAnEnd(t *testing.T) {
	f := func(x float64) float64 { return x - 1 }
	testkit.Near(t, "low", Root(f, 1, 5, 0.1), 1, 0)
	testkit.Near(t, "high", Root(f, -5, 1, 0.1), 1, 0)
}

func TestRootNeedsFewEvaluations(t *testing.T) {
	evaluations := func(f func(float64) float64, low, high float64) int {
		count := 0
		counted := func(x float64) float64 {
			count++
			return f(x)
		}
		Root(counted, low, high, 1e-12)
		return count
	}

	// Bisection alone takes 43 and 49. Without any bisection, the second takes 76.
	if got := evaluations(func(x float64) float64 { return x*x - 2 }, 0, 2); got > 25 {
		t.Errorf("%d on a parabola", got)
	}
	if got := evaluations(func(x float64) float64 { return math.Exp(x) - 2 }, -50, 50); got > 45 {
		t.Errorf("%d on a lopsided function", got)
	}
}
