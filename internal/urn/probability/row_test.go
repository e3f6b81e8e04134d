package probability

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
)

// Summed over all patterns of links the rows give 1, and over those with one link kept, its Beta probability.
func TestRowsAddUpToTheirMarginals(t *testing.T) {
	const slackPerSampledRow = 1e-4
	testkit.Property(t, func(r *rapid.T) {
		n := rapid.IntRange(2, 5).Draw(r, "cells")
		threshold := rapid.SampledFrom([]float64{1e-11, 1e-4, 0.02, 0.17, 0.3, 0.6}).Draw(r, "threshold")
		choices := []float64{1e-9, 1e-3, 0.3, 1, 2.5, 12, 40, 300, 1e4}
		if threshold > 0.17 {
			choices = choices[2:5]
		}
		shapes := rapid.SliceOfN(rapid.SampledFrom(choices), n, n).Draw(r, "shapes")

		var total, firstKept, slack float64
		for pattern := range 1 << n {
			links := make([]bool, n)
			for j := range links {
				links[j] = pattern>>j&1 != 0
			}
			row := rowProbability(shapes, links, threshold, sampling.NewStream(1))
			total += math.Exp(row.LogProb)
			if links[0] {
				firstKept += math.Exp(row.LogProb)
			}
			if row.RelativeError > 0 {
				slack += slackPerSampledRow
			}
		}

		want := special.Beta{A: shapes[0], B: floats.Sum(shapes[1:])}.Survival(threshold)
		sumsToOne := math.Abs(total-1) < 1e-8+slack
		hasMarginal := math.Abs(firstKept-want) <= 1e-8*want+slack+1e-290
		if !sumsToOne || !hasMarginal {
			r.Fatalf("total %v; the first link has %v, want %v", total, firstKept, want)
		}
	})
}

// Uniform shares all reach ξ with the probability (1 − nξ)^(n−1).
func TestAFullUniformRowAtRealSize(t *testing.T) {
	const n = 200
	for _, threshold := range []float64{1e-9, 1e-4, 0.004} {
		got := rowProbability(slices.Repeat([]float64{1}, n), slices.Repeat([]bool{true}, n), threshold, nil)
		testkit.Within(t, "logarithm", got.LogProb, (n-1)*math.Log1p(-n*threshold), 1e-8)
	}
}

func TestRowsThatNeedNoIntegral(t *testing.T) {
	cases := []struct {
		name   string
		shapes []float64
		links  []bool
		want   float64
	}{
		{"an empty urn", []float64{0, 0}, []bool{false, false}, 1},
		{"a colour that the urn lacks", []float64{0, 1}, []bool{true, true}, 0},
		{"one colour, kept", []float64{0, 1}, []bool{false, true}, 1},
		{"one colour, removed", []float64{0, 1}, []bool{false, false}, 0},
		{"kept shares that would fill the row", []float64{1, 1, 1}, []bool{true, true, false}, 0},
		{"removed shares that could not fill it", []float64{1, 1}, []bool{false, false}, 0},
	}
	for _, c := range cases {
		got := rowProbability(c.shapes, c.links, 0.5, nil)
		if got != (Estimate{LogProb: math.Log(c.want)}) {
			t.Errorf("%s: got %+v", c.name, got)
		}
	}
}

// Of three uniform shares, the first is at least 0.6 with the probability 0.4².
func TestARowAtAHighThreshold(t *testing.T) {
	const p = 0.16
	shapes := []float64{1, 1, 1}
	links := []bool{true, false, false}
	exact := rowProbability(shapes, links, 0.6, nil)
	testkit.Near(t, "exact", math.Exp(exact.LogProb), p, 1e-8)
	testkit.Near(t, "its error", exact.RelativeError, 0, 0)

	sampled := sampleRow(shapes, links, 0.6, sampling.NewStream(1))
	wantedError := math.Sqrt((1 - p) / p / rowSamples)
	testkit.Near(t, "sampled", math.Exp(sampled.LogProb), p, 4*wantedError)
	testkit.Near(t, "its error", sampled.RelativeError, wantedError, 0.02)
}
