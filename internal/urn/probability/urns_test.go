package probability

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

// cycle has one weight along 1 → 2 → 3 → 1 and another against it.
func cycle(along, against float64) network.Matrix {
	return network.FromRows([][]float64{{0, along, against}, {against, 0, along}, {along, against, 0}})
}

var (
	// workedExample is the paper's Figure 1a, and chain the links of its Figures 1d and 1e.
	workedExample = Urns{Weights: cycle(2, 1), S: []float64{1, 1, 1}}
	chain         = network.FromRows([][]float64{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}})

	// lopsided has a self-loop, missing links, and a reinforcement for each node.
	lopsided = Urns{
		Weights: network.FromRows([][]float64{{0.5, 2, 1}, {1, 0, 0.3}, {0, 4, 0}}),
		S:       []float64{1, 0.5, 3},
		Root:    1,
	}
)

// complete has one weight on every link, and no loops.
func complete(n int, weight float64) network.Matrix {
	weights := network.NewMatrix(n)
	weights.Floor(weight)
	return weights
}

// withUnitS gives the weights a reinforcement of 1.
func withUnitS(weights network.Matrix) Urns {
	return Urns{Weights: weights, S: slices.Repeat([]float64{1}, weights.N)}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got the error %v, want %v", got, want)
	}
}

func wantCellError(t *testing.T, err error, from, to int, problem string) {
	t.Helper()
	cell, ok := errors.AsType[CellError](err)
	if !ok || cell.From != from || cell.To != to {
		t.Fatalf("got %#v, want a fault in cell (%d, %d)", err, from, to)
	}
	testkit.Contains(t, err.Error(), problem)
}

func TestThePapersWorkedExample(t *testing.T) {
	u := workedExample
	truncated := must(u.Truncated(t.Context(), cycle(4, 0), 9, 6.0/13))
	beta := mathext.Beta
	truncatedSum := beta(4, 2) / math.Pow(beta(2, 1), 3) * (beta(4, 2)*beta(4, 2) + 6*beta(4, 1)*beta(4, 3))
	cases := []struct {
		name         string
		logGot, want float64
	}{
		{"Figure 1b", must(u.Finite(cycle(3, 1))).LogOneWalk, 8.0 / 27},
		{"Figure 1c", must(u.Finite(cycle(2, 2))).LogOneWalk, 1.0 / 27},
		{"the density of 1b", must(u.LogDensity(cycle(3, 1).Shares())), 3.375},
		{"the density of 1c", must(u.LogDensity(cycle(2, 2).Shares())), 1},
		{"v1 → v3 removed", u.LogProbRemoved(0, 2, 0.2), 0.36},
		{"v3 → v1 removed", u.LogProbRemoved(2, 0, 0.2), 0.04},
		{"Figure 1d", must(u.Directed(t.Context(), chain, 0.2, nil)).LogProb, 0.00864},
		{"Figure 1e", must(u.Undirected(t.Context(), chain, 0.2, nil)).LogProb, 0.0144},
		{"Figure 1f", truncated.LogOneWalk, truncatedSum},
		{"its matrices", math.Log(float64(truncated.Matrices)), 7},
		{"the bound", must(u.LogDensityBound(cycle(0.9, 0), 0.2)), 1.8 * 1.8 * 1.8},
	}
	for _, c := range cases {
		testkit.Near(t, c.name, math.Exp(c.logGot), c.want, 1e-11)
	}
	testkit.Within(t, "Figure 1f as printed", math.Exp(truncated.LogOneWalk), 0.011, 0.0005)
}

func TestAnInterruptionEndsEveryLongSum(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	u := withUnitS(network.FromRows(walk.Constant(12, 1)))

	_, err := u.Truncated(ctx, network.NewMatrix(12), 60, 0.5)
	wantError(t, err, context.Canceled)
	_, err = u.Directed(ctx, complete(12, 1), 0.01, nil)
	wantError(t, err, context.Canceled)
	_, err = u.Undirected(ctx, complete(12, 1), 0.01, nil)
	wantError(t, err, context.Canceled)
	_, err = workedExample.Undirected(ctx, chain, 0.2, nil)
	wantError(t, err, context.Canceled)
}

func TestLogAdd(t *testing.T) {
	testkit.Near(t, "2 + 3", logAdd(math.Log(2), math.Log(3)), math.Log(5), 1e-15)
	testkit.Near(t, "far apart", logAdd(-2000, -1000), -1000, 0)
	testkit.Near(t, "0 + 0", logAdd(logZero, logZero), logZero, 0)
}
