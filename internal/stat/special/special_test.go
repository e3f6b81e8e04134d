package special

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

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
		d := Beta{c.a, c.b}
		testkit.Near(t, fmt.Sprint("CDF ", c), d.CDF(c.x), c.cdf, 1e-8)
		testkit.Near(t, fmt.Sprint("survival ", c), d.Survival(c.x), c.survival, 1e-8)
	}
}

func TestBetaQuantileClosedForms(t *testing.T) {
	for _, p := range []float64{0.05, 0.5, 0.95} {
		for _, shape := range []float64{1e-13, 1e-3, 0.4, 7, 1e6} {
			testkit.Near(t, "Beta(a, 1)", Beta{shape, 1}.Quantile(p), math.Pow(p, 1/shape), 1e-9)
			testkit.Near(t, "Beta(1, b)", Beta{1, shape}.Quantile(p), -math.Expm1(math.Log1p(-p)/shape), 1e-9)
		}
		testkit.Near(t, "arcsine", Beta{0.5, 0.5}.Quantile(p), math.Pow(math.Sin(p*math.Pi/2), 2), 1e-9)
	}
}

func TestBetaQuantileInvertsCDF(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		shape := rapid.Float64Range(-13, 6)
		d := Beta{math.Pow(10, shape.Draw(t, "a")), math.Pow(10, shape.Draw(t, "b"))}
		p := rapid.Float64Range(0.01, 0.99).Draw(t, "p")
		x := d.Quantile(p)
		if !(d.CDF(x*(1-1e-8)-1e-300) <= p+1e-9 && d.CDF(x*(1+1e-8)+1e-300) >= p-1e-9) {
			t.Fatalf("%v: quantile %g has CDF %g", d, x, d.CDF(x))
		}
	})
}

func TestClosedForms(t *testing.T) {
	testkit.Near(t, "ψ′(1)", Trigamma(1), math.Pi*math.Pi/6, 1e-13)
	testkit.Near(t, "ψ′(1/2)", Trigamma(0.5), math.Pi*math.Pi/2, 1e-13)
	for _, x := range []float64{1e-9, 0.3, 4, 250, 1e12} {
		testkit.Near(t, "rising factorial", LogRising(x, 2), math.Log(x*(x+1)), 1e-12)
	}
	testkit.Near(t, "erfcx", LogErfcx(25.5), 25.5*25.5+math.Log(math.Erfc(25.5)), 1e-11)
	testkit.Near(t, "root", Root(func(x float64) float64 { return math.Exp(x) - 2 }, -50, 50, 1e-13), math.Ln2, 1e-12)
}
