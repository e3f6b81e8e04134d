package network

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tradeurn/internal/testkit"
)

func TestEigenvectorMatchesAFullDecomposition(t *testing.T) {
	w := randomMatrix(1, 30, 0.5).Symmetric()
	var decomposition mat.EigenSym
	if !decomposition.Factorize(mat.NewSymDense(w.N, w.Cells), true) {
		t.Fatal("no decomposition")
	}
	var vectors mat.Dense
	decomposition.VectorsTo(&vectors)
	leading := mat.Col(nil, w.N-1, &vectors) // of either sign
	largest := floats.Norm(leading, math.Inf(1))

	for i, centrality := range EigenvectorCentrality(w) {
		testkit.Within(t, fmt.Sprint("node ", i), centrality, math.Abs(leading[i])/largest, 1e-6)
	}
}

// A star is bipartite, so plain power iteration would swing between its centre and its leaves.
func TestEigenvectorOfAStar(t *testing.T) {
	star := NewMatrix(5)
	copy(star.Row(0), []float64{0, 1, 1, 1, 1})

	got := EigenvectorCentrality(star.Symmetric())
	if !floats.EqualApprox(got, []float64{1, 0.5, 0.5, 0.5, 0.5}, 1e-7) {
		t.Errorf("got %v", got)
	}
}

func TestEigenvectorWithoutLinks(t *testing.T) {
	checkValues(t, "centrality", EigenvectorCentrality(NewMatrix(2)), 1, 1)
}

// On a path the two largest eigenvalues are close. Its eigenvector is a sine, in any unit.
func TestEigenvectorOfALongPath(t *testing.T) {
	const n = 151
	for _, weight := range []float64{1e-200, 1e200} {
		path := NewMatrix(n)
		for i := range n - 1 {
			path.Row(i)[i+1] = weight
		}
		for i, centrality := range EigenvectorCentrality(path.Symmetric()) {
			testkit.Within(t, fmt.Sprint("node ", i), centrality, math.Sin(math.Pi*float64(i+1)/(n+1)), 1e-7)
		}
	}
}
