package sampling

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestGammaDistribution(t *testing.T) {
	for _, shape := range []float64{0.02, 0.06, 0.0625, 0.3, 0.999, 1, 2.5, 40, 1e3, 1e6} {
		gammas := make([]float64, 5*draws+3) // ends in a part of a vector
		NewStream(2, shape).Gammas(gammas, shape)
		testkit.Follows(t, fmt.Sprint("shape ", shape), gammas, distuv.Gamma{Alpha: shape, Beta: 1}.CDF)
	}
}

func TestShortcutsAgreeWithTheExactAcceptance(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		d := rapid.Float64Range(2.0/3, 30).Draw(r, "d")
		stream := NewStream(rapid.Uint64().Draw(r, "seed"))
		for range 200 {
			x := 2 * stream.Normal() // wide, so that many are rejected
			u := stream.Uniform()

			// The test as Marsaglia and Tsang state it.
			v := math.Pow(1+x/math.Sqrt(9*d), 3)
			want := v > 0 && math.Log(u) < x*x/2+d*(1-v+math.Log(v))

			if accepts(x/math.Sqrt(9*d), u, d) != want {
				r.Fatalf("x = %v, u = %v: want %v", x, u, want)
			}
		}
	})
}

// At a shape of 1, one candidate in 140 is negative, in every round of replacements.
func TestEveryRejectedCandidateIsReplaced(t *testing.T) {
	gammas := make([]float64, 100001)
	NewStream(3).Gammas(gammas, 1)
	if least := slices.Min(gammas); least <= 0 {
		t.Errorf("the least draw is %v", least)
	}
}
