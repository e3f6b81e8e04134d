package sampling

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestAliasFrequencies(t *testing.T) {
	const n = 400_000
	weights := []float64{0, 5, 1, 0.01, 0, 3}
	table := newAliasTable(weights)
	stream := NewStream(4)

	counts := make([]float64, len(weights))
	for range n {
		counts[table.pick(stream.Uint64())]++
	}
	for i, weight := range weights {
		checkCount(t, fmt.Sprint(i), counts[i], n, weight/floats.Sum(weights))
	}
	if weights[table.pick(0)] == 0 {
		t.Error("picked an outcome of weight 0")
	}
}

func TestAliasSlotsAddUpToTheWeights(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		weights := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1e-9, 0.1, 1, 7}), 0, 30).Draw(r, "weights")
		weights = append(weights, 1)

		slotsFilled := make([]float64, len(weights))
		for _, slot := range newAliasTable(weights) {
			own := float64(slot.ownShare) / 0x1p64
			slotsFilled[slot.outcomes[0]] += own
			slotsFilled[slot.outcomes[1]] += 1 - own
		}

		floats.Scale(floats.Sum(weights)/float64(len(weights)), slotsFilled)
		if !floats.EqualApprox(slotsFilled, weights, 1e-12) {
			r.Fatalf("the table holds %v", slotsFilled)
		}
	})
}
