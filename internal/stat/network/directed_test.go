package network

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"tradeurn/internal/testkit"
)

func TestFagioloOfATriangleWithATail(t *testing.T) {
	binary, _ := DirectedClustering(triangleWithTail())
	// A one-way cycle has half of the triangles that its links could form.
	checkValues(t, "binary", binary, 0.5, 0.5, 1.0/6, undefined)
}

func TestFagioloMatchesMatrixPowers(t *testing.T) {
	m := randomMatrix(1, 70, 0.3)
	binary, weighted := DirectedClustering(m)

	adjacency := mapScaled(m, math.Ceil)
	binaryCubed := symmetricCubed(adjacency)
	weightedCubed := symmetricCubed(mapScaled(m, math.Cbrt))
	for i := range m.N {
		out := adjacency.RowView(i)
		in := adjacency.ColView(i)
		degree := mat.Sum(out) + mat.Sum(in)
		possible := 2 * (degree*(degree-1) - 2*mat.Dot(out, in))

		testkit.Near(t, "binary", binary[i], binaryCubed.At(i, i)/possible, 1e-13)
		testkit.Near(t, "weighted", weighted[i], weightedCubed.At(i, i)/possible, 1e-13)
	}
}

// mapScaled returns f(W / max W), cell by cell.
func mapScaled(m Matrix, f func(float64) float64) *mat.Dense {
	largest := slices.Max(m.Cells)
	var mapped mat.Dense
	mapped.Apply(func(_, _ int, weight float64) float64 { return f(weight / largest) }, mat.NewDense(m.N, m.N, m.Cells))
	return &mapped
}

// symmetricCubed returns (V + Vᵀ)³.
func symmetricCubed(v *mat.Dense) *mat.Dense {
	var symmetric, cubed mat.Dense
	symmetric.Add(v, v.T())
	cubed.Pow(&symmetric, 3)
	return &cubed
}
