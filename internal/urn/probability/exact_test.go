package probability

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"pgregory.net/rapid"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

func rows(cells ...[]float64) network.Matrix { return network.FromRows(cells) }

// cycle has one weight along 1 → 2 → 3 → 1 and another against it.
func cycle(along, against float64) network.Matrix {
	return rows([]float64{0, along, against}, []float64{against, 0, along}, []float64{along, against, 0})
}

var example = Urns{Weights: cycle(2, 1), S: []float64{1, 1, 1}}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestThePapersWorkedExample(t *testing.T) {
	truncated := must(example.Truncate(t.Context(), cycle(4, 0), 9, 6.0/13))
	b := mathext.Beta
	for what, pair := range map[string][2]float64{
		"0.2963":     {example.OneWalk(must(example.Counts(cycle(3, 1), false))), 8.0 / 27},
		"0.0370":     {example.OneWalk(must(example.Counts(cycle(2, 2), false))), 1.0 / 27},
		"3.375":      {must(example.Density(cycle(3, 1).Shares())), 3.375},
		"1":          {must(example.Density(cycle(2, 2).Shares())), 1},
		"0.36":       {example.Removal(0, 2, 0.2), 0.36},
		"0.04":       {example.Removal(2, 0, 0.2), 0.04},
		"0.00864":    {must(example.Directed(t.Context(), rows([]float64{0, 1, 0}, []float64{1, 0, 1}, []float64{0, 1, 0}), 0.2, nil)).Log, 0.00864},
		"0.0144":     {must(example.Undirected(t.Context(), rows([]float64{0, 1, 0}, []float64{1, 0, 1}, []float64{0, 1, 0}), 0.2, nil)).Log, 0.0144},
		"0.011":      {truncated.OneWalk, b(4, 2) / math.Pow(b(2, 1), 3) * (b(4, 2)*b(4, 2) + 6*b(4, 1)*b(4, 3))},
		"7 matrices": {math.Log(float64(truncated.Matrices)), 7},
		"the bound":  {must(example.DensityBound(cycle(0.9, 0), 0.2)), 1.8 * 1.8 * 1.8},
	} {
		testkit.Near(t, what, math.Exp(pair[0]), pair[1], 1e-11)
	}
	testkit.Within(t, "0.011", math.Exp(truncated.OneWalk), 0.011, 0.0005)
}

// lopsided has a self-loop, a missing link, and a reinforcement for each node.
var lopsided = Urns{Weights: rows([]float64{0.5, 2, 1}, []float64{1, 0, 0.3}, []float64{0, 4, 0}), S: []float64{1, 0.5, 3}, Root: 1}

func eachCounts(counts network.Matrix, cell int, left float64, visit func()) {
	if cell == len(counts.Cells)-1 {
		counts.Cells[cell] = left
		visit()
		return
	}
	for count := 0.0; count <= left; count++ {
		counts.Cells[cell] = count
		eachCounts(counts, cell+1, left-count, visit)
	}
}

func TestNetworkProbabilitiesSumToOneAndMatchWalks(t *testing.T) {
	const steps, walks, threshold = 7, 200_000, 0.25
	for _, u := range []Urns{example, lopsided} {
		seen, final := map[string]float64{}, network.NewMatrix(3)
		for w, stream, k := new(walk.Walker), sampling.NewStream(1), 0; k < walks; k++ {
			testkit.OK(t, w.Run(t.Context(), final, u.Weights, walk.Reinforcement{Alpha: u.S}, u.Root, steps, stream))
			seen[fmt.Sprint(must(u.Counts(final, false)).Cells)] += 1.0 / walks
		}
		counts, total, truncations, shapes := network.NewMatrix(3), 0.0, map[string]float64{}, map[string]network.Matrix{}
		eachCounts(counts, 0, steps, func() {
			p := math.Exp(u.OneWalk(counts) + u.Walks(counts))
			testkit.Within(t, fmt.Sprint(counts.Cells), seen[fmt.Sprint(counts.Cells)], p, 5*math.Sqrt(p/walks))
			observed := u.Weights.Clone()
			for i := range 3 {
				floats.AddScaled(observed.Row(i), u.S[i], counts.Row(i))
			}
			for c, share := range observed.Shares().Cells {
				observed.Cells[c] *= descriptive.Indicator(share >= threshold)
			}
			if total += p; p > 0 {
				truncations[fmt.Sprint(observed)] += p
				shapes[fmt.Sprint(observed)] = observed
			}
		})
		testkit.Near(t, "sum", total, 1, 1e-12)
		for key, want := range truncations {
			testkit.Near(t, key, math.Exp(must(u.Truncate(t.Context(), shapes[key], steps, threshold)).Network), want, 1e-11)
		}
	}
}

func TestAnExplodingSumIsRefused(t *testing.T) {
	u := Urns{Weights: network.FromRows(walk.Constant(12, 1)), S: network.FromRows(walk.Constant(12, 1)).Row(0)}
	if _, err := u.Truncate(t.Context(), network.NewMatrix(12), 60, 0.5); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestIncompleteGamma(t *testing.T) {
	for _, a := range []float64{1e-3, 0.5, 1, 7, 300} {
		for _, x := range []float64{1e-6, 0.5, 1.9, 3, 8, 290, 400} {
			testkit.Within(t, fmt.Sprint("Q", a, x), real(logIncomplete(a, complex(x, 0), true)), math.Log(mathext.GammaIncRegComp(a, x)), 1e-9)
		}
	}
	for _, x := range []complex128{1 + 1i, -1 + 0.5i, -9 + 3i, -30 + 25i, 5 + 40i} { // Q(3, x) = e^−x (1 + x + x²/2)
		if ratio := cmplx.Exp(logIncomplete(3, x, true)+x) / (1 + x + x*x/2); cmplx.Abs(ratio-1) > 1e-12 {
			t.Errorf("Q(3, %v) is off by the factor %v", x, ratio)
		}
	}
}

// Summed over all patterns the boxes give 1, and over those with one link kept, its Beta probability.
func TestBoxesAddUpToTheirMarginals(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		n := rapid.IntRange(2, 5).Draw(r, "cells")
		threshold := rapid.SampledFrom([]float64{1e-11, 1e-4, 0.02, 0.17, 0.3, 0.6}).Draw(r, "threshold")
		choices := []float64{1e-9, 1e-3, 0.3, 1, 2.5, 12, 40, 300, 1e4}
		if threshold > 0.17 {
			choices = choices[2:5]
		}
		shapes := rapid.SliceOfN(rapid.SampledFrom(choices), n, n).Draw(r, "shapes")
		var total, first, slack float64
		for pattern := range 1 << n {
			links := make([]bool, n)
			for j := range links {
				links[j] = pattern>>j&1 != 0
			}
			row := Row(shapes, links, threshold, sampling.NewStream(1))
			total, first, slack = total+math.Exp(row.Log), first+descriptive.Indicator(links[0])*math.Exp(row.Log), slack+descriptive.Indicator(row.Error > 0)*1e-4
		}
		want := special.Beta{A: shapes[0], B: floats.Sum(shapes[1:])}.Survival(threshold)
		if !(math.Abs(total-1) < 1e-8+slack && math.Abs(first-want) <= 1e-8*want+slack+1e-290) {
			r.Fatalf("total %v; the first link has %v, want %v", total, first, want)
		}
	})
}

func TestABinaryFitRecoversS(t *testing.T) {
	const n, s, threshold = 60, 3.0, 1e-5
	stream := sampling.NewStream(4)
	var joint Curve
	for range 40 {
		weights, links := make([]float64, n), make([]bool, n)
		for j := range weights {
			weights[j] = math.Exp(float64(stream.IntN(9) - 5))
		}
		shares, _ := sampling.NewDirichlet(floats.ScaleTo(make([]float64, n), 1/s, weights), stream).Draw()
		for j, share := range shares {
			links[j] = share >= threshold
		}
		row := RowCurve(weights, links, threshold, 1)
		floats.Add(joint[:], row[:])
	}
	if peak := must(joint.Peak(1, 0.99)); !(peak.Low < s && s < peak.High && peak.High < 1.5*peak.Low) {
		t.Errorf("got %+v", peak)
	}
}

func TestTheUndirectedEstimateAgreesWithTheSum(t *testing.T) {
	u, links := Urns{Weights: network.FromRows(walk.Constant(5, 0.4)), S: network.FromRows(walk.Constant(5, 1)).Row(0)}, network.FromRows(walk.Constant(5, 1))
	for i := range 5 {
		u.Weights.Row(i)[i], links.Row(i)[i] = 0, 0
	}
	o := &orientations{Urns: u, threshold: 0.05, stream: sampling.NewStream(1)}
	testkit.OK(t, o.prepare(links))
	estimate := must(o.sample(t.Context(), orientationSamples))
	testkit.Within(t, "estimate", estimate.Log, must(u.Undirected(t.Context(), links, 0.05, nil)).Log, 4*estimate.Error)
	if estimate.Error > 0.05 {
		t.Errorf("the error is %v", estimate.Error)
	}
}

func TestYuleSimonAndRecurrence(t *testing.T) {
	law, sum := example.ConditionalTail(cycle(3, 4), 0, 1), 0.0
	for k := 1.0; k <= 50; k++ {
		sum += math.Exp(law.Mass(k))
	}
	testkit.Near(t, "mass at 1", math.Exp(law.Mass(1)), 0.75, 1e-12) // ρ / (ρ + 1) with ρ = 3
	testkit.Near(t, "total", sum+math.Exp(law.Above(50)), 1, 1e-12)
	leaky := Urns{Weights: rows([]float64{0, 1, 0, 0}, []float64{1, 0, 1, 0}, []float64{0, 0, 1, 0}, []float64{0, 0, 0, 0})}
	if got := fmt.Sprint(example.Traps(), leaky.Traps(), leaky.DeadEnds()); got != "[] [2] []" {
		t.Errorf("got %s", got)
	}
}
