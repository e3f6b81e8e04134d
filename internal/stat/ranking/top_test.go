package ranking

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestTopIsTheHeadOfTheDescendingOrder(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		sizes := rapid.SliceOf(rapid.SampledFrom([]float64{-1, 0, 1, 2, 3})).Draw(r, "sizes")
		top := Top[int]{Limit: rapid.IntRange(1, 6).Draw(r, "limit")}
		for i, size := range sizes {
			top.Add(size, i)
		}

		want := Descending(sizes)[:min(top.Limit, len(sizes))]
		if !slices.Equal(top.Items, want) {
			r.Fatalf("kept %v, want %v", top.Items, want)
		}
	})
}

func TestNaNDisplacesNothing(t *testing.T) {
	top := Top[string]{Limit: 1}
	top.Add(1, "defined")
	top.Add(math.NaN(), "undefined")
	if !slices.Equal(top.Items, []string{"defined"}) {
		t.Errorf("kept %v", top.Items)
	}
}
