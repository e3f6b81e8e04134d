package probability

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

// eachNetwork visits the final weights of every way to put that many steps on the cells, walkable or not.
func eachNetwork(u Urns, steps float64, visit func(final network.Matrix)) {
	counts := network.NewMatrix(u.Weights.N)
	var place func(c int, left float64)
	place = func(c int, left float64) {
		if c < len(counts.Cells)-1 {
			for count := 0.0; count <= left; count++ {
				counts.Cells[c] = count
				place(c+1, left-count)
			}
			return
		}
		counts.Cells[c] = left
		final := u.Weights.Clone()
		for i := range final.N {
			floats.AddScaled(final.Row(i), u.S[i], counts.Row(i))
		}
		visit(final)
	}
	place(0, steps)
}

func TestNetworkProbabilitiesSumToOneAndMatchWalks(t *testing.T) {
	const steps, walks = 7, 200_000
	for _, u := range []Urns{workedExample, lopsided} {
		type countsKey [9]float64
		keyOf := func(final network.Matrix) countsKey { return countsKey(must(u.counts(final)).Cells) }

		var walker walk.Walker
		s := walk.Reinforcement{Alpha: u.S}
		stream := sampling.NewStream(1)
		walked := network.NewMatrix(3)
		frequency := map[countsKey]float64{}
		for range walks {
			testkit.OK(t, walker.Run(t.Context(), walked, u.Weights, s, u.Root, steps, stream))
			frequency[keyOf(walked)] += 1.0 / walks
		}

		total := 0.0
		eachNetwork(u, steps, func(final network.Matrix) {
			p := math.Exp(must(u.Finite(final)).LogNetwork)
			testkit.Within(t, fmt.Sprint(final.Cells), frequency[keyOf(final)], p, 5*math.Sqrt(p/walks))
			total += p
		})
		testkit.Near(t, "sum", total, 1, 1e-12)
	}
}

func TestWalksAreCounted(t *testing.T) {
	cases := []struct {
		name         string
		counts       [][]float64
		steps, walks float64
	}{
		{"no step", [][]float64{{}, {}, {}}, 0, 1},
		{"two round trips, in either order", [][]float64{{0, 1, 1}, {1, 0, 0}, {1, 0, 0}}, 4, 2},
		{"an open path", [][]float64{{0, 1, 0}, {0, 0, 1}, {}}, 2, 1},
		{"two exits without a return", [][]float64{{0, 1, 1}, {}, {}}, 2, 0},
		{"a round trip away from the root", [][]float64{{}, {0, 0, 1}, {0, 1, 0}}, 2, 0},
	}
	for _, c := range cases {
		final := network.FromRows(c.counts)
		floats.Add(final.Cells, workedExample.Weights.Cells)
		got := must(workedExample.Finite(final))
		testkit.Near(t, c.name+": steps", got.Steps, c.steps, 0)
		testkit.Near(t, c.name+": walks", math.Exp(got.LogWalks), c.walks, 1e-12)
	}
}

func TestAWeightThatStepsCannotReachIsRefused(t *testing.T) {
	for _, weight := range []float64{2.5, 2.001, 1, 0, 2e15} {
		final := cycle(2, 1)
		final.Row(1)[2] = weight
		_, err := workedExample.Finite(final)
		wantCellError(t, err, 1, 2, "not its starting weight 2 plus a whole number of reinforcements of 1")
	}
}

func TestDecimalWeightsAreWholeSteps(t *testing.T) {
	u := Urns{Weights: network.FromRows([][]float64{{0.1}}), S: []float64{0.1}}
	testkit.Near(t, "steps", must(u.Finite(network.FromRows([][]float64{{0.3}}))).Steps, 2, 0)
}

// The Laplacian of such counts is singular, but rounding can leave it a determinant.
func TestRoundTripsAwayFromTheRootHaveNoWalk(t *testing.T) {
	u := withUnitS(complete(4, 1))
	for a := 1.0; a < 10; a++ {
		away := network.FromRows([][]float64{{}, {0, 0, a, 7}, {0, 0, 0, 3}, {}}).Symmetric()
		testkit.Near(t, "walks", u.logWalkCount(away), logZero, 0)
	}
}
