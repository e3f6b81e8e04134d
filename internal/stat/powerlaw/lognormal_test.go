package powerlaw

import (
	"math"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestVuongMatchesSciPy(t *testing.T) {
	// From scipy.stats.lognorm, truncated, and fitted in μ and σ by scipy.optimize.minimize.
	for _, c := range []struct {
		discrete     bool
		statistic, p float64
	}{
		{false, -0.8609523109535397, 0.3892643089358522},
		{true, -1.0945047110929291, 0.2737336823124349},
	} {
		sample := NewSample(append([]float64{1, 2}, shortTail...), c.discrete)
		statistic, p := sample.AgainstLogNormal(fitFrom(sample, shortTail[0]))
		testkit.Near(t, "statistic", statistic, c.statistic, 1e-4)
		testkit.Near(t, "p", p, c.p, 1e-4)
	}
}

func TestALogNormalIsToldFromAPowerLaw(t *testing.T) {
	for _, discrete := range []bool{false, true} {
		stream := sampling.NewStream(4)
		values := drawn(3000, func() float64 { return math.Round(200 * math.Exp(stream.Normal()/2)) })
		sample := NewSample(values, discrete)
		fit := Fit{Cutoff: 200, Alpha: 3.5, Points: sample.CountFrom(200)}
		fit.Distance = sample.distance(fit, 1)

		statistic, p := sample.AgainstLogNormal(fit)
		favoursLogNormal := statistic < -3 && p < 0.01
		if !favoursLogNormal {
			t.Errorf("Vuong's statistic %g, p %g", statistic, p)
		}
		if p := sample.BootstrapP(fit, 20, stream); p > 0 {
			t.Errorf("bootstrap p %g", p)
		}
	}
}

// Where ln(x / cut-off) varies more than an exponential variable does, the best log-normal is the power law itself.
func TestALogNormalAtItsLimitIsNoRival(t *testing.T) {
	sample := NewSample([]float64{1, 1.01, 1.02, 1.03, 1.05, 1.1, 1.2, 1.5, 3, 500}, false)
	statistic, p := sample.AgainstLogNormal(fitFrom(sample, 1))
	if statistic != 0 || p != 1 {
		t.Errorf("Vuong's statistic %g, p %g", statistic, p)
	}
}
