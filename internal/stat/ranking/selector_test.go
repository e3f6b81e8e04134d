package ranking

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestASelectorAgreesWithAFullSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	kinds := []func(k int) float32{
		func(int) float32 { return float32(random.ExpFloat64()) },
		func(int) float32 { return float32(max(random.NormFloat64(), 0)) },
		func(int) float32 { return float32(random.IntN(4)) },
		func(int) float32 { return 7 },
		func(k int) float32 { return float32(k) },
		func(k int) float32 { return float32(k % 125) },
	}
	var selector Selector
	for trial := range 600 {
		values := make([]float32, 1+random.IntN(4<<(trial/6%10)))
		want := make([]float64, len(values))
		for k := range values {
			values[k] = kinds[trial%len(kinds)](k)
			want[k] = float64(values[k])
		}
		slices.Sort(want)
		before := slices.Clone(values)
		got := selector.FiveQuantiles(values)
		for q, level := range []float64{0.05, 0.25, 0.5, 0.75, 0.95} {
			testkit.Within(t, "quantile", got[q], Quantile(want, level), 0)
		}
		if !slices.Equal(values, before) {
			t.Fatalf("trial %d: the values changed", trial)
		}
	}
}

func BenchmarkFiveQuantiles(b *testing.B) {
	const samples, figures = 10_000, 128
	random := rand.New(rand.NewPCG(1, 2))
	values := make([]float32, samples+figures*figures)
	for k := range values {
		values[k] = float32(random.ExpFloat64())
	}
	var selector Selector
	for b.Loop() {
		selector.FiveQuantiles(values[figures*random.IntN(figures):][:samples])
	}
}
