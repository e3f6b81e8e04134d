package powerlaw

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/testkit"
)

func TestScaledZetaMatchesHurwitz(t *testing.T) {
	const step = 1e-5
	for _, alpha := range []float64{1.1, 2, 7.5, 40} {
		for _, q := range []float64{1, 3, 20, 150} {
			exact := func(a float64) float64 { return mathext.Zeta(a, q) * math.Pow(q, a) }
			sum, slope := scaledZetaAndSlope(alpha, q)
			testkit.Near(t, "zeta", sum, exact(alpha), 1e-10)
			testkit.Within(t, "slope", slope, (exact(alpha+step)-exact(alpha-step))/(2*step), 1e-6*sum)
		}
	}
}

func TestScaledZetaWhereHurwitzUnderflows(t *testing.T) {
	const alpha, q = 400, 200
	want := 0.0
	for k := range 100 {
		want += math.Pow(1+float64(k)/q, -alpha)
	}
	testkit.Near(t, "zeta", scaledZeta(alpha, q), want, 1e-12)
}
