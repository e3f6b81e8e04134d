package scoring

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestEveryLengthIsSortedAndScoredAsByItsPairs(t *testing.T) {
	stream := sampling.NewStream(1)
	var sorter Sorter
	for n := 2; n <= mostInRegisters+2; n++ {
		for _, zeros := range []float64{0, 0.5, 1} {
			draws := make([]float64, n)
			for i := range draws {
				if stream.Uniform() > zeros {
					draws[i] = math.Exp(-float64(stream.IntN(2*n)) / 50) // some are equal
				}
			}
			const y = 0.3
			score := 0.0
			for _, x := range draws {
				score += math.Abs(x-y) / float64(n)
				for _, other := range draws {
					score -= math.Abs(x-other) / float64(2*n*(n-1))
				}
			}

			want := slices.Sorted(slices.Values(draws))
			sorter.Sort(draws)
			if !slices.Equal(draws, want) {
				t.Fatalf("got %v, want %v", draws, want)
			}
			testkit.Within(t, "CRPS", CRPS(draws, y), score, 1e-11)
		}
	}
}
