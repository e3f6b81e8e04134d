package descriptive

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestSkewness(t *testing.T) {
	// A Bernoulli variable has (1 − 2p) / √(p (1−p)).
	testkit.Near(t, "one in four", Skewness([]float64{0, 0, 0, 1}), 2/math.Sqrt(3), 1e-15)
	testkit.Near(t, "three in four", Skewness([]float64{0, 1, 1, 1}), -2/math.Sqrt(3), 1e-15)
	testkit.Near(t, "scipy.stats.skew", Skewness([]float64{1, 2, 2, 5, 11}), 1.0684669529890445, 1e-14)
}

func TestMeanDefinedLeavesOutNaN(t *testing.T) {
	testkit.Near(t, "mean", MeanDefined([]float64{1, math.NaN(), 0, 5}), 2, 0)
}

func TestCorrelationLeavesOutIncompletePairs(t *testing.T) {
	x := []float64{1, math.NaN(), 2, 4, 100, 7}
	y := []float64{3, 100, 1, 6, math.NaN(), 5}
	testkit.Near(t, "scipy.stats.pearsonr", Correlation(x, y), 0.6534196381862064, 1e-14)
}

func TestWhatIsUndefinedIsNaN(t *testing.T) {
	rising := []float64{1, 2, 3}
	rounded := []float64{0.3, math.Nextafter(0.3, 1), 0.3}
	negated := []float64{-rounded[0], -rounded[1], -rounded[2]}

	for what, got := range map[string]float64{
		"skewness of nothing":                Skewness(nil),
		"skewness of zeros":                  Skewness([]float64{0, 0}),
		"skewness of rounding errors":        Skewness(rounded),
		"the same below 0":                   Skewness(negated),
		"mean of nothing defined":            MeanDefined([]float64{math.NaN()}),
		"correlation with rounding errors":   Correlation(rising, rounded),
		"correlation of rounding errors":     Correlation(rounded, rising),
		"correlation with no complete pairs": Correlation([]float64{1, math.NaN()}, []float64{math.NaN(), 1}),
	} {
		if !math.IsNaN(got) {
			t.Errorf("%s is %g", what, got)
		}
	}
}

func TestSmallDifferencesAreNotTakenForRounding(t *testing.T) {
	testkit.Near(t, "tiny values", Skewness([]float64{0, 0, 0, 1e-20}), 2/math.Sqrt(3), 1e-14)
	testkit.Near(t, "a tiny spread", Skewness([]float64{1, 1, 1, 1 + 0x1p-32}), 2/math.Sqrt(3), 1e-14)
}

func TestVariationIsTheDeviationOverTheMean(t *testing.T) {
	testkit.Near(t, "1 and 3", Variation([]float64{1, math.NaN(), 3}), 0.5, 1e-15)
	testkit.Within(t, "zeros", Variation([]float64{0, 0}), 0, 0)
}
