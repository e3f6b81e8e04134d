package dirichlet

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/testkit"
)

// With k weights far above s, ℓ = −(k−1)/2 · ln s − D/s: the posterior is inverse gamma.
func TestPosteriorMatchesItsInverseGammaLimit(t *testing.T) {
	const k = 60
	stream := sampling.NewStream(3)
	weights := slices.Repeat([]float64{1e7}, k)
	shares := make([]float64, k)
	for j := range shares {
		shares[j] = 1 + 1e-3*stream.Normal()
	}
	simplex.Normalise(shares)
	divergence := 0.0
	for j := range weights {
		divergence -= weights[j] * math.Log(k*shares[j])
	}
	want := distuv.InverseGamma{Alpha: (k-1)/2.0 - 1, Beta: divergence}

	got, err := rowLikelihood(weights, shares).Posterior(UniformPrior(200), 0.95)
	testkit.OK(t, err)
	testkit.Near(t, "mode", got.Mode, want.Mode(), 1e-5)
	testkit.Near(t, "mean", got.Mean, want.Mean(), 1e-5)
	testkit.Near(t, "variance", got.Variance, want.Variance(), 1e-5)
	testkit.Near(t, "low", got.Low, want.Quantile(0.025), 1e-5)
	testkit.Near(t, "high", got.High, want.Quantile(0.975), 1e-5)
	testkit.Near(t, "skewness", got.Skewness, 4*math.Sqrt(want.Alpha-2)/(want.Alpha-3), 1e-4)
	testkit.Near(t, "kurtosis", got.Kurtosis, 3+want.ExKurtosis(), 1e-4)
}

func TestPosteriorUnderAnExponentialPriorMatchesSciPy(t *testing.T) {
	got, err := Joint(fourExporters(1)).Posterior(ExponentialPrior(0.5), 0.95)
	testkit.OK(t, err)
	testkit.Near(t, "mode", got.Mode, 3.655559, 1e-5)
	testkit.Near(t, "mean", got.Mean, 4.545463, 1e-5)
	testkit.Near(t, "variance", got.Variance, 2.913593, 1e-5)
	testkit.Near(t, "low", got.Low, 2.168059, 1e-5)
	testkit.Near(t, "high", got.High, 8.735187, 1e-5)
}

func TestPosteriorRespectsThePriorsBound(t *testing.T) {
	got, err := simulatedRow(sampling.NewStream(4), 100, 30).Posterior(UniformPrior(10), 0.95)
	testkit.OK(t, err)
	inOrder := got.Low < got.Mean && got.Mean < got.High && got.High < 10
	if got.Mode != 10 || !inOrder {
		t.Errorf("%+v", got)
	}
}
