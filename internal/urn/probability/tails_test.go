package probability

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

func TestThePapersLawOfOneWeightIsYuleSimon(t *testing.T) {
	for _, rest := range []float64{1.001, 2.5, 40, 1e9} {
		for _, k := range []float64{1, 2.5, 1e4} {
			got := PaperTail{Weights: []float64{k}, Rest: rest}.LogProb()
			testkit.Within(t, "logarithm", got, YuleSimon{Rho: rest - 1}.LogProb(k), 1e-9*max(1, -got))
		}
	}
}

func TestThePapersLawSumsToOne(t *testing.T) {
	const largest = 150 // the weights beyond it have a mass below 1e-10
	total := 0.0
	for k := range largest * largest {
		weights := []float64{float64(k/largest + 1), float64(k%largest + 1)}
		total += math.Exp(PaperTail{Weights: weights, Rest: 6.5}.LogProb())
	}
	testkit.Near(t, "sum", total, 1, 1e-9)

	// The slow sum for R = 1 is ∫∫ 1 / ((1 − x)(1 − y)) over x + y < 1, or π²/6, and its first term is 1/2.
	slow := PaperTail{Weights: []float64{1, 1}, Rest: 1}
	testkit.Near(t, "first term", math.Exp(slow.LogProb()), 3/(math.Pi*math.Pi), 1e-13)
}

func TestThePapersFormulasAreItsLawForLargeWeights(t *testing.T) {
	for _, rest := range []float64{0, 2.5} {
		gap := func(weights ...float64) float64 {
			tail := PaperTail{Weights: weights, Rest: rest}
			return tail.LogProb() - tail.LogFormula()
		}
		testkit.Within(t, "constant", gap(1e5, 2e5, 3e5), gap(9e5, 1e5, 7e5), 1e-4)
	}
}

// Equation 1 for the row, as a function of two of its weights, is the paper's law but for a factor.
func TestThePapersLawCountsOneWalk(t *testing.T) {
	u := Urns{Weights: firstRowOnly(4, 2, 6), S: []float64{2, 2, 2}}
	gap := func(first, second float64) float64 {
		final := firstRowOnly(4+2*first, 2+2*second, 10)
		return u.PaperTail(final, 0, []int{0, 1}).LogProb() - logProbDraws(u.shapes(0), []float64{first, second, 2})
	}
	testkit.Within(t, "factor", gap(0, 3), gap(17, 40), 1e-11)
}

// Every step returns to node 0, so a walk of 2N steps draws N times there.
func TestTheWalkerFollowsTheJointTail(t *testing.T) {
	const draws, walks = 4, 50_000
	u := Urns{
		Weights: network.FromRows([][]float64{{0, 1, 0.5, 3}, {1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}}),
		S:       []float64{2, 1, 1, 1},
	}
	var walker walk.Walker
	stream := sampling.NewStream(1)
	final := network.NewMatrix(4)
	seen := map[[4]float64]float64{}
	for range walks {
		testkit.OK(t, walker.Run(t.Context(), final, u.Weights, walk.Reinforcement{Alpha: u.S}, 0, 2*draws, stream))
		seen[[4]float64(final.Row(0))]++
	}
	total := 0.0
	for row, times := range seen {
		copy(final.Row(0), row[:])
		p := math.Exp(must(u.JointTail(final, 0, []int{1, 2})).LogProbGivenDraws())
		testkit.Within(t, "walks seen", times, walks*p, 4.5*math.Sqrt(walks*p))
		total += p
	}
	testkit.Near(t, "sum", total, 1, 1e-12)
}

func TestAnUrnFollowsTheJointTailGivenTheRest(t *testing.T) {
	const runs = 100_000
	tail := JointTail{Shapes: []float64{1.5, 0.7}, Counts: []float64{2, 1}, RestShape: 2.5, RestCount: 3}
	stream := sampling.NewStream(1)
	var equal, atLeast float64
	for range runs {
		var first, second, rest float64
		for rest < tail.RestCount {
			ball := stream.Uniform() * (4.7 + first + second + rest)
			switch {
			case ball < 1.5+first:
				first++
			case ball < 2.2+first+second:
				second++
			default:
				rest++
			}
		}
		if first == 2 && second == 1 {
			equal++
		}
		if first >= 2 && second >= 1 {
			atLeast++
		}
	}
	testkit.Within(t, "mass", runs*math.Exp(tail.LogProbGivenRest()), equal, 4*math.Sqrt(equal))
	testkit.Within(t, "survival", runs*math.Exp(tail.LogSurvivalGivenRest()), atLeast, 4*math.Sqrt(atLeast))
}

// The mass is a second difference of the survival.
func TestTheJointSurvivalAgreesWithTheMass(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		shapes := rapid.SliceOfN(rapid.SampledFrom([]float64{1e-13, 0.01, 1, 7.5, 300}), 3, 3).Draw(r, "shapes")
		counts := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1, 4, 90}), 3, 3).Draw(r, "counts")
		tail := JointTail{Shapes: shapes[:2], Counts: counts[:2], RestShape: shapes[2], RestCount: counts[2] + 1}
		logCorner := tail.LogSurvivalGivenRest()
		beyond := func(first, second float64) float64 {
			moved := tail
			moved.Counts = []float64{counts[0] + first, counts[1] + second}
			return math.Exp(moved.LogSurvivalGivenRest() - logCorner)
		}
		difference := 1 - beyond(1, 0) - beyond(0, 1) + beyond(1, 1)
		testkit.Within(t, "mass", difference, math.Exp(tail.LogProbGivenRest()-logCorner), 1e-9)
	})
}

// With a = 1 and r = 1, P(count ≥ m) is b B(m + 1, b), which falls as m^−b.
func TestTheTailIndexIsTheRestsStartingWeight(t *testing.T) {
	for _, b := range []float64{1e-13, 0.5, 3, 5000} {
		for _, m := range []float64{1, 1e3, 1e6} {
			tail := JointTail{Shapes: []float64{1}, Counts: []float64{m}, RestShape: b, RestCount: 1}
			want := special.LogGamma(b+1) - special.LogRising(m+1, b)
			testkit.Within(t, "logarithm", tail.LogSurvivalGivenRest(), want, 1e-8)
		}
	}
}

// Uniform shares all reach their thresholds with the probability (1 − Σξ)^(n−1).
func TestTheShareTailOfAUniformRow(t *testing.T) {
	for _, n := range []int{3, 400} {
		u := withUnitS(network.FromRows(walk.Constant(n, 1)))
		for _, given := range [][]float64{{0.9}, {0.1, 0.3}, {1e-12, 0.2, 0.5}, {0.6, 0.39999}, {0.6, 0.399999}} {
			thresholds := append(slices.Clone(given), make([]float64, n-len(given))...)
			want := float64(n-1) * math.Log1p(-floats.Sum(given))
			testkit.Within(t, "logarithm", must(u.LogShareTail(0, thresholds)), want, 1e-8*max(1, -want))
		}
	}
}

func TestShareTailsThatNeedNoIntegral(t *testing.T) {
	cases := []struct {
		name               string
		shapes, thresholds []float64
		want               float64
	}{
		{"over 1", []float64{1, 1, 1}, []float64{0.6, 0.6, 0}, 0},
		{"1 but for rounding", []float64{1, 1, 1}, []float64{0.7, 0.2, math.Nextafter(0.1, 0)}, 0},
		{"a colour that the urn lacks", []float64{0, 1, 1}, []float64{0.1, 0.1, 0}, 0},
		{"the only colour", []float64{0, 1, 0}, []float64{0, 1, 0}, 1},
	}
	for _, c := range cases {
		got := must(withUnitS(firstRowOnly(c.shapes...)).LogShareTail(0, c.thresholds))
		testkit.Near(t, c.name, got, math.Log(c.want), 0)
	}
}

func TestTheWalkersSharesApproachTheShareTail(t *testing.T) {
	const steps, walks = 900, 4000
	u := Urns{Weights: network.FromRows([][]float64{{2, 1, 1.5}, {1, 0, 2}, {2, 1, 0}}), S: []float64{1, 0.5, 1}}
	var walker walk.Walker
	stream := sampling.NewStream(1)
	final := network.NewMatrix(3)
	hits := 0.0
	for range walks {
		testkit.OK(t, walker.Run(t.Context(), final, u.Weights, walk.Reinforcement{Alpha: u.S}, 0, steps, stream))
		shares := final.Shares()
		if shares.At(0, 0) >= 0.3 && shares.At(0, 1) >= 0.15 && shares.At(1, 2) >= 0.6 {
			hits++
		}
	}
	logProb := must(u.LogShareTail(0, []float64{0.3, 0.15, 0})) + must(u.LogShareTail(1, []float64{0, 0, 0.6}))
	testkit.Within(t, "hits", hits, walks*math.Exp(logProb), 4*math.Sqrt(hits))
}
