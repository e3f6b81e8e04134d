package ranking

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestIntervalAgreesWithQuantilesOfTheSortedValues(t *testing.T) {
	var sorter Sorter
	testkit.Property(t, func(r *rapid.T) {
		values := awkwardValues(r)
		original := slices.Clone(values)
		sorted := slices.Sorted(slices.Values(values))
		want := Quantiles{Quantile(sorted, 0.05), Quantile(sorted, 0.5), Quantile(sorted, 0.95)}
		wantPositive := descriptive.CountPositive(values)

		quantiles, positive := sorter.Interval(values)
		if quantiles != want || positive != wantPositive {
			r.Fatalf("quantiles %v with %d positive, want %v with %d", quantiles, positive, want, wantPositive)
		}

		leastPositive := math.Inf(1)
		if wantPositive > 0 {
			leastPositive = sorted[len(sorted)-wantPositive]
		}
		quantiles, positive = sorter.IntervalWithin(values, leastPositive, slices.Max(values))
		if quantiles != want || positive != wantPositive {
			r.Fatalf("within known ends, quantiles %v with %d positive", quantiles, positive)
		}

		if !slices.Equal(values, original) {
			r.Fatal("the values were changed")
		}
	})
}

func TestIntervalSpansEveryFiniteNumber(t *testing.T) {
	values := []float64{math.MaxFloat64, 1, 1e-320}
	quantiles, _ := new(Sorter).Interval(values)
	if quantiles != (Quantiles{1e-320, 1, math.MaxFloat64}) {
		t.Errorf("got %v", quantiles)
	}
}

func TestASorterInUseAllocatesNothing(t *testing.T) {
	values := make([]float64, 1000)
	sampling.NewStream(1).Gammas(values, 2)

	var sorter Sorter
	allocations := testing.AllocsPerRun(2, func() {
		sorter.Interval(values)
		sorter.Sort(values)
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// Ties, gaps, zeros and long tails each steer the brackets another way.
func TestIntervalsOfAwkwardSamplesEqualThoseOfASort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	kinds := []func() float64{
		random.Float64,
		func() float64 { return float64(random.IntN(4)) },
		func() float64 { return math.Pow(random.Float64(), 40) },
		func() float64 { return float64(random.IntN(2))*1e9 + random.Float64() },
		func() float64 { return 1 + float64(random.IntN(50))*0x1p-52 },
	}
	var sorter Sorter
	for trial := range 1500 {
		values := make([]float64, 1+random.IntN(400))
		zeros := []float64{0, 0.05, 0.5, 0.95}[random.IntN(4)]
		for i := range values {
			if random.Float64() >= zeros {
				values[i] = kinds[trial%len(kinds)]()
			}
		}
		interval, _ := sorter.Interval(values)
		got := []float64{interval.Q05, interval.Q50, interval.Q95}
		slices.Sort(values)
		for q, level := range []float64{0.05, 0.5, 0.95} {
			if got[q] != Quantile(values, level) {
				t.Fatalf("trial %d at %v: got %v, want %v", trial, level, got[q], Quantile(values, level))
			}
		}
	}
}
