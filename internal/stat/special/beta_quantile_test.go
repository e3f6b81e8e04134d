package special

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestBetaQuantileClosedForms(t *testing.T) {
	for _, p := range []float64{0.05, 0.5, 0.95} {
		for _, shape := range []float64{1e-13, 1e-3, 0.4, 7, 1e6} {
			testkit.Near(t, "Beta(a, 1)", Beta{A: shape, B: 1}.Quantile(p), math.Pow(p, 1/shape), 1e-9)
			testkit.Near(t, "Beta(1, b)", Beta{A: 1, B: shape}.Quantile(p), -math.Expm1(math.Log1p(-p)/shape), 1e-9)
		}
		testkit.Near(t, "arcsine", Beta{A: 0.5, B: 0.5}.Quantile(p), math.Pow(math.Sin(p*math.Pi/2), 2), 1e-9)
		testkit.Near(t, "all at 0", Beta{A: 0, B: 3}.Quantile(p), 0, 0)
		testkit.Near(t, "all at 1", Beta{A: 3, B: 0}.Quantile(p), 1, 0)
	}
}

func TestBetaQuantileInvertsCDF(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		log10Shape := rapid.Float64Range(-13, 6)
		d := Beta{A: math.Pow(10, log10Shape.Draw(r, "a")), B: math.Pow(10, log10Shape.Draw(r, "b"))}
		p := rapid.Float64Range(0.01, 0.99).Draw(r, "p")

		// The CDF may leap between neighbouring floats, so p need only lie between its values on either side.
		x := d.Quantile(p)
		justBelow := d.CDF(x*(1-1e-8) - 1e-300)
		justAbove := d.CDF(x*(1+1e-8) + 1e-300)
		bracketed := justBelow <= p+1e-9 && justAbove >= p-1e-9
		if !bracketed {
			r.Fatalf("%v: quantile %g has CDF %g", d, x, d.CDF(x))
		}
	})
}
