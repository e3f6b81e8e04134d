package probability

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

// bent has a reinforcement for each link, some of which are negative.
var bent = Extended{
	Weights: lopsided.Weights,
	Reinforcement: walk.Reinforcement{
		Alpha: []float64{1, -0.5, 3},
		Beta:  [][]float64{{-1, 0.4, 2}, {0.1, 0, -0.3}, {0, 1, 0}},
		Gamma: [][]float64{{2, 5, 0}, {3, 0, 1}, {0, -1, 0}},
	},
	Root: 1,
}

// allPaths lists every sequence of that many steps from the root, possible or not.
func allPaths(n, root, steps int) [][]int {
	if steps == 0 {
		return [][]int{{root}}
	}
	var paths [][]int
	for _, path := range allPaths(n, root, steps-1) {
		for j := range n {
			paths = append(paths, append(slices.Clone(path), j))
		}
	}
	return paths
}

// countsOfPath counts the steps of a path among three nodes.
func countsOfPath(path []int) network.Matrix {
	counts := network.NewMatrix(3)
	for step := 1; step < len(path); step++ {
		counts.Row(path[step-1])[path[step]]++
	}
	return counts
}

// probByThePaper follows the formula of Section 4 to the letter, without the walker.
func probByThePaper(e Extended, path []int) float64 {
	weights := e.Weights.Clone()
	s, prob := e.Reinforcement, 1.0
	for step := 1; step < len(path); step++ {
		i, j := path[step-1], path[step]
		w := weights.Shares()
		prob *= w.At(i, j)
		added := s.Alpha[i]
		for k := range w.N {
			added += (w.At(j, k) + w.At(k, j)) * (s.Beta[i][j] + s.Gamma[i][j]*(w.At(i, k)+w.At(k, i)))
		}
		weights.Row(i)[j] += max(added, 0)
	}
	return prob
}

func TestAllWalksOfTheExtendedModelSumToOne(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		square := func(name string, values ...float64) [][]float64 {
			return rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(values), 3, 3), 3, 3).Draw(r, name)
		}
		e := Extended{
			Weights: network.FromRows(square("weights", 1e-13, 0.3, 1, 40)),
			Reinforcement: walk.Reinforcement{
				Alpha: square("alpha", -0.83, 0, 2.19)[0], // no sᵢⱼ cancels to the size of its rounding
				Beta:  square("beta", -1.07, 0, 0.47),
				Gamma: square("gamma", -1.93, 0, 3.11),
			},
		}
		total := 0.0
		for _, path := range allPaths(3, 0, 4) {
			prob := math.Exp(e.LogProbPath(path))
			testkit.Near(t, fmt.Sprint(path), prob, probByThePaper(e, path), 1e-9)
			total += prob
		}
		testkit.Near(t, "sum", total, 1, 1e-12)
	})
}

func TestWithoutBetaAndGammaAWalkFollowsEquationOne(t *testing.T) {
	e := Extended{Weights: lopsided.Weights, Reinforcement: walk.Reinforcement{Alpha: lopsided.S}, Root: 1}
	for _, path := range allPaths(3, 1, 6) {
		counts := countsOfPath(path)
		want := lopsided.logProbOneWalk(counts)
		testkit.Near(t, fmt.Sprint(path), math.Exp(e.LogProbPath(path)), math.Exp(want), 1e-12)
		sum := must(e.Traversals(t.Context(), counts, nil))
		testkit.Near(t, "any order", math.Exp(sum.LogProb), math.Exp(want+lopsided.logWalkCount(counts)), 1e-12)
	}
}

func TestTraversalsAgreeWithEnumerationAndWithTheWalker(t *testing.T) {
	const steps, walks = 7, 100_000
	walker := walk.Walker{Traversals: make([]int, 9)}
	stream := sampling.NewStream(1)
	final := network.NewMatrix(3)
	seen := map[[9]float64]float64{}
	for range walks {
		testkit.OK(t, walker.Run(t.Context(), final, bent.Weights, bent.Reinforcement, bent.Root, steps, stream))
		var key [9]float64
		for c, count := range walker.Traversals {
			key[c] = float64(count)
		}
		seen[key]++
	}

	enumerated := map[[9]float64]float64{}
	for _, path := range allPaths(3, bent.Root, steps) {
		enumerated[[9]float64(countsOfPath(path).Cells)] += probByThePaper(bent, path)
	}
	for key, want := range enumerated {
		got := must(bent.Traversals(t.Context(), network.Matrix{N: 3, Cells: key[:]}, nil))
		p := math.Exp(got.LogProb)
		testkit.Near(t, fmt.Sprint(key), p, want, 1e-11)
		testkit.Within(t, "walks seen", seen[key], walks*p, 4.5*math.Sqrt(walks*p))
	}
}

var tangle = network.FromRows([][]float64{{1, 2, 1}, {3, 0, 1}, {0, 2, 0}}) // from node 1, and back to it

func TestOrdersAreDrawnUniformly(t *testing.T) {
	for _, counts := range []network.Matrix{tangle, countsOfPath([]int{1, 0, 2, 1, 2, 0, 1, 0, 0, 2})} {
		last, _ := lopsided.lastNode(counts, network.DegreesOf(counts))
		walks := newOrders(counts, 1, last)
		seen := map[string]float64{}
		walks.each(t.Context(), func(path []int) { seen[fmt.Sprint(path)] = 0 })
		testkit.Near(t, "walks", float64(len(seen)), math.Exp(lopsided.logWalkCount(counts)), 1e-12)

		const each = 400
		stream := sampling.NewStream(1)
		for range each * len(seen) {
			seen[fmt.Sprint(walks.draw(stream))]++
		}
		for path, times := range seen {
			testkit.Within(t, path, times, each, 4.5*math.Sqrt(each))
		}
	}
}

// A β too small to matter leads to sampling, whose answer the closed form then checks.
func TestManyOrdersAreSampled(t *testing.T) {
	counts := tangle.Clone()
	floats.Scale(6, counts.Cells)
	e := Extended{Weights: lopsided.Weights, Reinforcement: walk.Reinforcement{Alpha: lopsided.S}, Root: 1}
	exact := must(e.Traversals(t.Context(), counts, nil))
	e.Reinforcement.Beta = walk.Constant(3, 1e-9)
	sampled := must(e.Traversals(t.Context(), counts, sampling.NewStream(1)))
	testkit.Within(t, "logarithm", sampled.LogProb, exact.LogProb, 1e-6)
	if exact.RelativeError != 0 || sampled.RelativeError == 0 {
		t.Errorf("the errors are %v and %v", exact.RelativeError, sampled.RelativeError)
	}
}

func TestSampledOrdersAgreeWithTheirSum(t *testing.T) {
	exact := must(bent.Traversals(t.Context(), tangle, nil))
	const inflation = 100 // of the logarithm of the number of walks, so that they are not listed
	walks := newOrders(tangle, 1, 1)
	got := must(bent.sumOverOrders(t.Context(), walks, exact.LogWalks+inflation, sampling.NewStream(1)))
	testkit.Within(t, "logarithm", got.LogProb-inflation, exact.LogProb, 4*got.RelativeError)
	testkit.Within(t, "error", got.RelativeError, 0.005, 0.0049)
}

func TestAFewOrdersThatDominateAreRefused(t *testing.T) {
	counts := tangle.Clone()
	floats.Scale(20, counts.Cells)
	_, err := bent.Traversals(t.Context(), counts, sampling.NewStream(1))
	wantError(t, err, errTooManyOrders)
}

func TestTraversalsThatAreRefused(t *testing.T) {
	_, err := bent.Traversals(t.Context(), cycle(0.5, 0), nil)
	wantCellError(t, err, 0, 1, "whole number")
	_, err = bent.Traversals(t.Context(), countsOfPath(slices.Repeat([]int{1, 0}, mostOrderedSteps)), nil)
	wantError(t, err, errTooManyOrders)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = bent.Traversals(ctx, tangle, sampling.NewStream(1))
	wantError(t, err, context.Canceled)
}

func TestALongWalkDoesNotUnderflow(t *testing.T) {
	e := Extended{Weights: cycle(1e-300, 1e15), Reinforcement: walk.Reinforcement{Alpha: []float64{0, 0, 0}}}
	testkit.Near(t, "logarithm", e.LogProbPath(slices.Repeat([]int{0, 1, 2}, 100)), -299*315*math.Ln10, 1e-13)
}
