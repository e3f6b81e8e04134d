package ranking

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestSorterAgreesWithTheStandardSort(t *testing.T) {
	var o Sorter
	testkit.Property(t, func(r *rapid.T) {
		stream := sampling.NewStream(rapid.Uint64().Draw(r, "seed"))
		values := make([]float64, rapid.SampledFrom([]int{1, 2, 3, 4, 19, 21, 200, 5000}).Draw(r, "n"))
		zeros, spread := rapid.SampledFrom([]float64{0, 0.04, 0.5, 0.97, 1}).Draw(r, "zeros"), rapid.SampledFrom([]float64{0, 1e-15, 1e-3, 1, 100}).Draw(r, "spread")
		for i := range values {
			if stream.Uniform() > zeros {
				values[i] = math.Exp(-spread * stream.ExpFloat64() * math.Pow(100, float64(i%7/6)))
			}
		}
		want := slices.Sorted(slices.Values(values))
		quantiles, positive := o.Interval(values)
		if quantiles != [3]float64{Quantile(want, 0.05), Quantile(want, 0.5), Quantile(want, 0.95)} || positive != descriptive.CountPositive(values) {
			r.Fatalf("quantiles %v with %d positive", quantiles, positive)
		}
		if o.Sort(values); !slices.Equal(values, want) {
			r.Fatal("not sorted")
		}
	})
}

func TestQuantileIsDefinitionSix(t *testing.T) {
	// numpy.quantile([1, 2, 4, 8], [0.05, 0.5, 0.7], method="weibull")
	for p, want := range map[float64]float64{0.05: 1, 0.5: 3, 0.7: 6} {
		if got := Quantile([]float64{1, 2, 4, 8}, p); got != want {
			t.Errorf("quantile %v is %v, want %v", p, got, want)
		}
	}
}
