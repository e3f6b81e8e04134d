package scoring

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// drawNormal fills draws with standard normal ones, in ascending order.
func drawNormal(draws []float64, stream *sampling.Stream) {
	for i := range draws {
		draws[i] = stream.Normal()
	}
	slices.Sort(draws)
}

// With only nine draws a forecast, the means must still be those of the distribution itself.
func TestScoresAreUnbiasedForANormalForecast(t *testing.T) {
	const rounds, y = 100000, 0.7
	stream := sampling.NewStream(1)
	draws := make([]float64, 9)
	var crps, brier float64
	for range rounds {
		drawNormal(draws, stream)
		crps += CRPS(draws, y) / rounds
		brier += Brier(draws, y, true) / rounds
	}

	normal := distuv.UnitNormal
	wantCRPS := y*(2*normal.CDF(y)-1) + 2*normal.Prob(y) - 1/math.SqrtPi // Gneiting and Raftery (2007)
	testkit.Near(t, "CRPS", crps, wantCRPS, 0.01)
	testkit.Near(t, "Brier", brier, normal.CDF(y)*normal.CDF(y), 0.01)
}

func TestCRPSIsItsDefinitionOverAllPairs(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		draws := rapid.SliceOfN(rapid.Float64Range(-5, 5), 2, 30).Draw(r, "draws")
		y := rapid.Float64Range(-6, 6).Draw(r, "y")
		n := float64(len(draws))
		want := 0.0
		for _, x := range draws {
			want += math.Abs(x-y) / n
			for _, other := range draws {
				want -= math.Abs(x-other) / (2 * n * (n - 1))
			}
		}

		slices.Sort(draws)
		if got := CRPS(draws, y); got < 0 || math.Abs(got-want) > 1e-12 {
			r.Fatalf("CRPS = %v, want %v", got, want)
		}
	})
}

func TestAPointForecastScoresItsError(t *testing.T) {
	testkit.Near(t, "CRPS", CRPS([]float64{0.25}, 1), 0.75, 0)
	testkit.Near(t, "Brier", Brier([]float64{0}, 1e-9, true), 1, 0)
}

func TestBrierCountsADrawOnTheThresholdAsReachingIt(t *testing.T) {
	draws := []float64{0, 0, 2, 3, 4} // p = 0.6, so p (1 − p) / 4 = 0.06
	testkit.Near(t, "if it happened", Brier(draws, 2, true), 0.16-0.06, 1e-12)
	testkit.Near(t, "if not", Brier(draws, 2, false), 0.36-0.06, 1e-12)
}
