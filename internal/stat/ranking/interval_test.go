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

func TestFiveQuantilesAndMergeAgreeWithSorting(t *testing.T) {
	var sorter Sorter
	testkit.Property(t, func(r *rapid.T) {
		values := awkwardValues(r)
		sorted := slices.Sorted(slices.Values(values))
		got := sorter.FiveQuantiles(values)
		for k, level := range []float64{0.05, 0.25, 0.5, 0.75, 0.95} {
			if want := Quantile(sorted, level); got[k] != want {
				r.Fatalf("the quantile at %g is %g, want %g", level, got[k], want)
			}
		}

		split := rapid.IntRange(0, len(values)).Draw(r, "split")
		slices.Sort(values[:split])
		slices.Sort(values[split:])
		sorter.Merge(values, split)
		if !slices.Equal(values, sorted) {
			r.Fatalf("merged to %v", values)
		}
	})
}
