package walk

import (
	"errors"
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
)

func randomMatrix(n int, stream *sampling.Stream, low, high float64) network.Matrix {
	m := network.NewMatrix(n)
	for c := range m.Cells {
		if c/n != c%n {
			m.Cells[c] = low + (high-low)*stream.Uniform()
		}
	}
	return m
}

// The same random numbers drive the paper's formula, written out directly.
func TestEveryStepFollowsTheFormula(t *testing.T) {
	const n, steps = 37, 3000
	stream := sampling.NewStream(1)
	start := randomMatrix(n, stream, 0, 2)
	s := Reinforcement{randomMatrix(n, stream, 0.5, 3).Row(0), randomMatrix(n, stream, -1, 0.5).Rows(), randomMatrix(n, stream, -3, 9).Rows()}
	clear(s.Gamma[3])
	got := network.NewMatrix(n)
	testkit.OK(t, new(Walker).Run(t.Context(), got, start, s, 5, steps, sampling.NewStream(2)))

	want, same, clamped := start.Clone(), sampling.NewStream(2), 0
	for step, i := 0, 5; step < steps; step++ {
		w, j := want.Shares(), 0
		for target := same.Uniform() - w.At(i, 0); target >= 0; target -= w.At(i, j) {
			j++
		}
		added := s.Alpha[i]
		for k := range n {
			added += s.Beta[i][j]*(w.At(j, k)+w.At(k, j)) + s.Gamma[i][j]*(w.At(i, k)+w.At(k, i))*(w.At(j, k)+w.At(k, j))
		}
		if added < 0 {
			clamped++
		}
		want.Row(i)[j], i = want.At(i, j)+max(added, 0), j
	}
	for c, weight := range want.Cells {
		testkit.Near(t, "weight", got.Cells[c], weight, 1e-11)
	}
	if clamped == 0 {
		t.Error("no step was clamped")
	}
}

func TestALongWalkReachesTheDirichletLimit(t *testing.T) {
	start, final := network.FromRows([][]float64{{0, 4, 2}, {3, 0, 3}, {3, 3, 0}}), network.NewMatrix(3)
	var shares []float64
	for w, stream := new(Walker), sampling.NewStream(3); len(shares) < 2000; {
		testkit.OK(t, w.Run(t.Context(), final, start, Reinforcement{Alpha: []float64{2, 1, 1}}, 0, 3000, stream))
		shares = append(shares, final.Shares().At(0, 1))
	}
	testkit.Follows(t, "share", shares, special.Beta{A: 2, B: 1}.CDF)
}

func TestAnEmptyUrnStopsTheWalk(t *testing.T) {
	start := network.FromRows([][]float64{{0, 1}, {0, 0}})
	if err := new(Walker).Run(t.Context(), start.Clone(), start, Reinforcement{Alpha: []float64{1, 1}}, 0, 2, sampling.NewStream(1)); !errors.Is(err, ErrDeadEnd) {
		t.Errorf("got %v", err)
	}
}

func TestAHigherThresholdRemovesMoreLinks(t *testing.T) {
	for threshold, want := range map[float64]int{0: 3, 0.1: 3, 0.3: 2, math.Nextafter(0.3, 1): 2, 0.5: 1} {
		m := network.FromRows([][]float64{{1, 3, 6}, {}, {}})
		if Truncate(m, threshold); descriptive.CountPositive(m.Cells) != want {
			t.Errorf("ξ = %v leaves %v", threshold, m.Row(0))
		}
	}
}

func BenchmarkWalk(b *testing.B) {
	const n, steps = 200, 1_000_000
	stream := sampling.NewStream(1)
	start, s := randomMatrix(n, stream, 0, 2), Reinforcement{slices.Repeat([]float64{2}, n), Constant(n, -0.1), Constant(n, 3)}
	for w, final := new(Walker), network.NewMatrix(n); b.Loop(); {
		testkit.OK(b, w.Run(b.Context(), final, start, s, 0, steps, stream))
	}
	b.ReportMetric(float64(b.N)*steps/b.Elapsed().Seconds(), "steps/s")
}
