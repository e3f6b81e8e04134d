package ranking

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// awkwardValues draws lists with lengths around the sorter's thresholds, with none to all of them 0, and from equal
// to hundreds of decades apart. Every seventh lies far below the rest, which then crowd into a few buckets.
func awkwardValues(r *rapid.T) []float64 {
	stream := sampling.NewStream(rapid.Uint64().Draw(r, "seed"))
	n := rapid.SampledFrom([]int{1, 2, 3, 4, 19, 21, 200, 5000}).Draw(r, "n")
	shareOfZeros := rapid.SampledFrom([]float64{0, 0.04, 0.5, 0.97, 1}).Draw(r, "zeros")
	spread := rapid.SampledFrom([]float64{0, 1e-15, 1e-3, 1, 100}).Draw(r, "spread")

	values := make([]float64, n)
	for i := range values {
		if stream.Uniform() <= shareOfZeros {
			continue
		}
		logValue := -spread * stream.ExpFloat64()
		if i%7 == 6 {
			logValue *= 100
		}
		values[i] = math.Exp(logValue)
	}
	return values
}

func TestSorterAgreesWithTheStandardSort(t *testing.T) {
	var sorter Sorter
	testkit.Property(t, func(r *rapid.T) {
		values := awkwardValues(r)
		want := slices.Sorted(slices.Values(values))
		sorter.Sort(values)
		if !slices.Equal(values, want) {
			r.Fatal("not sorted")
		}
	})
}

// Insertion sort would mend any failure here, but in quadratic time.
func TestSpreadLeavesValuesNearTheirPlaces(t *testing.T) {
	var sorter Sorter
	testkit.Property(t, func(r *rapid.T) {
		values := awkwardValues(r)
		sorted := slices.Sorted(slices.Values(values))
		sorter.spread(values, 0)
		for i, value := range values {
			least := sorted[max(i-fewValues, 0)]
			most := sorted[min(i+fewValues, len(sorted)-1)]
			if value < least || value > most {
				r.Fatalf("%v is far from its place at %d", value, i)
			}
		}
	})
}
