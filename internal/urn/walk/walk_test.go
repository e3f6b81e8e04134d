package walk

import (
	"context"
	"errors"
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
)

// randomMatrix is uniform from low to high, with an empty diagonal.
func randomMatrix(n int, stream *sampling.Stream, low, high float64) network.Matrix {
	m := network.NewMatrix(n)
	for c := range m.Cells {
		if c/n != c%n {
			m.Cells[c] = low + (high-low)*stream.Uniform()
		}
	}
	return m
}

func TestALongWalkReachesTheDirichletLimit(t *testing.T) {
	start := network.FromRows([][]float64{{0, 4, 2}, {3, 0, 3}, {3, 3, 0}})
	s := Reinforcement{Alpha: []float64{2, 1, 1}}
	stream := sampling.NewStream(3)

	var walker Walker
	final := network.NewMatrix(3)
	shares := make([]float64, 2000)
	for k := range shares {
		testkit.OK(t, walker.Run(t.Context(), final, start, s, 0, 3000, stream))
		shares[k] = final.Shares().At(0, 1)
	}
	testkit.Follows(t, "share", shares, special.Beta{A: 2, B: 1}.CDF)
}

// On a ring the walk has no choice. The walker has been on another network, and on this one, before.
func TestTraversalsCountTheLastWalkAlone(t *testing.T) {
	ring := network.FromRows([][]float64{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}})
	s := Reinforcement{Alpha: []float64{10, 20, 30}}
	stream := sampling.NewStream(1)
	walker := Walker{Traversals: make([]int, 9)}
	pair := network.FromRows([][]float64{{5, 5}, {5, 5}})
	testkit.OK(t, walker.Run(t.Context(), pair.Clone(), pair, s, 0, 10, stream))

	final := network.NewMatrix(3)
	for range 2 {
		testkit.OK(t, walker.Run(t.Context(), final, ring, s, 1, 4, stream))
	}
	if !slices.Equal(walker.Traversals, []int{0, 1, 0, 0, 0, 2, 1, 0, 0}) {
		t.Errorf("traversals %v", walker.Traversals)
	}
	if !slices.Equal(final.Cells, []float64{0, 11, 0, 0, 0, 41, 31, 0, 0}) {
		t.Errorf("weights %v", final.Cells)
	}
}

func TestAnEmptyUrnStopsTheWalk(t *testing.T) {
	start := network.FromRows([][]float64{{0, 1}, {0, 0}})
	s := Reinforcement{Alpha: []float64{1, 1}}
	err := new(Walker).Run(t.Context(), start.Clone(), start, s, 0, 2, sampling.NewStream(1))
	if !errors.Is(err, ErrDeadEnd) {
		t.Errorf("got %v", err)
	}
}

func TestAnInterruptionStopsTheWalk(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	start := network.FromRows([][]float64{{1}})
	err := new(Walker).Run(ctx, start.Clone(), start, Reinforcement{Alpha: []float64{1}}, 0, 2, sampling.NewStream(1))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkWalk(b *testing.B) {
	const n, steps = 200, 1_000_000
	stream := sampling.NewStream(1)
	start := randomMatrix(n, stream, 0, 2)
	s := Reinforcement{Alpha: slices.Repeat([]float64{2}, n), Beta: Constant(n, -0.1), Gamma: Constant(n, 3)}
	var walker Walker
	final := network.NewMatrix(n)
	for b.Loop() {
		testkit.OK(b, walker.Run(b.Context(), final, start, s, 0, steps, stream))
	}
	b.ReportMetric(float64(b.N)*steps/b.Elapsed().Seconds(), "steps/s")
}

// Node 2 is on no link's far end. With the restart r, it is next with the chance r / 3, wherever the walk is.
func TestRestartsReachAnUrnThatNoLinkLeadsTo(t *testing.T) {
	const steps = 30000
	start := network.FromRows([][]float64{{0, 1, 0}, {1, 0, 0}, {1, 0, 0}})
	s := Reinforcement{Alpha: []float64{1, 1, 1}}
	for _, restart := range []float64{0, 0.3} {
		walker := Walker{Traversals: make([]int, 9), Restart: restart}
		testkit.OK(t, walker.Run(t.Context(), start.Clone(), start, s, 0, steps, sampling.NewStream(1)))
		testkit.Near(t, "steps from node 2", float64(walker.Traversals[6]), steps*restart/3, 0.05)
	}
}
