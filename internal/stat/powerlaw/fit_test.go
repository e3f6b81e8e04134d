package powerlaw

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// shortTail is an invented tail, for which SciPy gave the reference values in these tests.
var shortTail = []float64{10, 11, 12, 13, 14, 15, 17, 19, 22, 25, 29, 34, 40, 48, 60}

// fitFrom returns the maximum-likelihood law from a given cut-off, which must be one of the values.
func fitFrom(s Sample, cutoff float64) Fit {
	fit := Fit{Cutoff: cutoff, Points: s.CountFrom(cutoff)}
	_, logTail := s.largest(fit.Points)
	meanLogExcess := stat.Mean(logTail, nil) - math.Log(cutoff)

	fit.Alpha = continuousAlpha(meanLogExcess)
	if s.discrete {
		fit.Alpha = discreteAlpha(cutoff, meanLogExcess)
	}
	fit.Distance = s.distance(fit, math.Inf(1))
	return fit
}

func TestExponentAndDistanceMatchSciPy(t *testing.T) {
	tied := []float64{1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 5, 8, 30}

	// The first is from scipy.stats.pareto and kstest, and the others from scipy.special.zeta.
	for _, c := range []struct {
		name            string
		sample          Sample
		alpha, distance float64
	}{
		{"continuous", NewSample(shortTail, false), 2.3399653288907944, 0.11899805777122197},
		{"discrete", NewSample(shortTail, true), 2.2563323023678796, 0.10789709399816277},
		{"with ties", NewSample(tied, true), 1.827455644983171, 0.07606740777720578},
	} {
		fit := fitFrom(c.sample, c.sample.values[0])
		testkit.Near(t, c.name+" exponent", fit.Alpha, c.alpha, 1e-8)
		testkit.Near(t, c.name+" distance", fit.Distance, c.distance, 1e-8)
	}
}

func TestDistanceLooksOnBothSidesOfAStep(t *testing.T) {
	// The law has P(X ≥ x) = 1/x. At 1.25 that is 0.8, where the data fall from 0.5 to 0. At 10 it is 0.1.
	law := Fit{Cutoff: 1, Alpha: 2, Points: 2}
	testkit.Near(t, "after a step", NewSample([]float64{1, 1.25}, false).distance(law, 1), 0.8, 1e-15)

	law.Points = 4
	testkit.Near(t, "before a step", NewSample([]float64{1, 10, 11, 12}, false).distance(law, 1), 0.65, 1e-15)
}

func TestFitIsTheClosestOfAllCutoffs(t *testing.T) {
	for _, discrete := range []bool{false, true} {
		for seed := range uint64(10) {
			stream := sampling.NewStream(seed)
			sample := NewSample(drawn(60, func() float64 { return math.Ceil(8 * math.Exp(stream.Normal())) }), discrete)

			want := Fit{Distance: math.Inf(1)}
			for _, cutoff := range sample.values {
				if sample.CountFrom(cutoff) < 10 {
					break
				}
				fit := fitFrom(sample, cutoff)
				if fit.Distance < want.Distance {
					want = fit
				}
			}

			got, _ := sample.Fit()
			if got.Cutoff != want.Cutoff || got.Points != want.Points {
				t.Errorf("got %+v, want %+v", got, want)
			}
			testkit.Near(t, "exponent", got.Alpha, want.Alpha, 1e-9)
			testkit.Near(t, "distance", got.Distance, want.Distance, 1e-9)
		}
	}
}

func TestFitRecoversTheLawAboveAFlatBody(t *testing.T) {
	law := Fit{Cutoff: 20, Alpha: 2.5}
	for _, discrete := range []bool{false, true} {
		stream := sampling.NewStream(2)
		tail := drawn(2000, func() float64 { return law.draw(discrete, stream) })
		body := drawn(1000, func() float64 { return math.Ceil(19 * stream.Uniform()) })

		fit, _ := NewSample(slices.Concat(tail, body), discrete).Fit()
		testkit.Within(t, "alpha", fit.Alpha, 2.5, 0.12)
		testkit.Within(t, "cut-off", fit.Cutoff, 26, 7)
	}
}

func TestShortOrConstantSamplesHaveNoFit(t *testing.T) {
	for _, values := range [][]float64{nil, {1, 2, 3}, shortTail[:9], slices.Repeat([]float64{7}, 30)} {
		if fit, ok := NewSample(values, true).Fit(); ok {
			t.Errorf("%v gave %v", values, fit)
		}
	}
	if _, ok := NewSample(shortTail[:10], true).Fit(); !ok {
		t.Error("ten values have no fit")
	}
}
