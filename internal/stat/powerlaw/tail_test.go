package powerlaw

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func drawn(n int, draw func() float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = draw()
	}
	return x
}

func TestScaledZetaMatchesHurwitz(t *testing.T) {
	for _, alpha := range []float64{1.1, 2, 7.5, 40} {
		for _, q := range []float64{1, 3, 20, 150} {
			exact := func(a float64) float64 { return mathext.Zeta(a, q) * math.Pow(q, a) }
			sum, slope := scaledZetaAndSlope(alpha, q)
			testkit.Near(t, "zeta", sum, exact(alpha), 1e-10)
			testkit.Within(t, "slope", slope, (exact(alpha+1e-5)-exact(alpha-1e-5))/2e-5, 1e-6*sum)
		}
	}
}

func TestOLSOnAnExactParetoTail(t *testing.T) {
	x := []float64{0, 0.1, 0.2}
	for rank := 1.0; rank <= 20; rank++ {
		x = append(x, 100*math.Pow(rank, -1/1.5))
	}
	testkit.Near(t, "index", NewSample(x, false).OLS(1), 1.5, 1e-12)
	if got := NewSample(x, false).OLS(99); !math.IsNaN(got) {
		t.Errorf("one point gave %g", got)
	}
}

func TestDiscreteDrawsFollowTheZipfLaw(t *testing.T) {
	law, stream, counts := Fit{Cutoff: 2, Alpha: 2.5}, sampling.NewStream(1), map[float64]float64{}
	const n = 100_000
	for range n {
		counts[law.draw(true, stream)]++
	}
	for k := 2.0; k < 8; k++ {
		want := n * math.Pow(k, -2.5) / mathext.Zeta(2.5, 2)
		testkit.Within(t, "count", counts[k], want, 4*math.Sqrt(want))
	}
}

func TestFitRecoversTheLawAboveAFlatBody(t *testing.T) {
	for _, discrete := range []bool{false, true} {
		stream, law := sampling.NewStream(2), Fit{Cutoff: 20, Alpha: 2.5}
		x := append(drawn(2000, func() float64 { return law.draw(discrete, stream) }),
			drawn(1000, func() float64 { return math.Ceil(19 * stream.Uniform()) })...)
		fit, _ := NewSample(x, discrete).Fit()
		testkit.Within(t, "alpha", fit.Alpha, 2.5, 0.12)
		testkit.Within(t, "cut-off", fit.Cutoff, 26, 7)
	}
}

func TestBootstrapRejectsATruePowerLawAtItsLevel(t *testing.T) {
	for _, discrete := range []bool{false, true} {
		stream, law, rejected := sampling.NewStream(3), Fit{Cutoff: 10, Alpha: 2.5}, 0.0
		const trials = 200
		for range trials {
			s := NewSample(drawn(80, func() float64 { return law.draw(discrete, stream) }), discrete)
			if fit, _ := s.Fit(); s.BootstrapP(fit, 60, stream) < 0.1 {
				rejected++
			}
		}
		testkit.Within(t, "rejection rate", rejected/trials, 0.1, 3*math.Sqrt(0.09/trials))
	}
}

func TestALogNormalIsToldFromAPowerLaw(t *testing.T) {
	for _, discrete := range []bool{false, true} {
		stream := sampling.NewStream(4)
		s := NewSample(drawn(3000, func() float64 { return math.Round(200 * math.Exp(stream.Normal()/2)) }), discrete)
		fit := Fit{Cutoff: 200, Alpha: 3.5, Points: s.CountFrom(200)}
		fit.Distance = s.distance(fit, 1)
		if z, p := s.AgainstLogNormal(fit); !(z < -3 && p < 0.01) {
			t.Errorf("Vuong's statistic %g, p %g", z, p)
		}
		if p := s.BootstrapP(fit, 20, stream); p > 0 {
			t.Errorf("bootstrap p %g", p)
		}
	}
}

func TestShortOrConstantSamplesHaveNoFit(t *testing.T) {
	for _, x := range [][]float64{nil, {1, 2, 3}, drawn(30, func() float64 { return 7 })} {
		if fit, ok := NewSample(x, true).Fit(); ok {
			t.Errorf("%v gave %v", x, fit)
		}
	}
}
