package network

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// DirectedClustering returns each node's directed clustering (Fagiolo 2007), which is the number of directed triangles
// that it is in, over the number that its links could form:
//
//	(S³)ᵢᵢ / (2 (d (d − 1) − 2 d↔)),
//
// where d is in- plus out-degree and d↔ counts two-way links. S is A + Aᵀ for the binary measure, and V + Vᵀ with
// V = (W / max W)^⅓, cell by cell, for the weighted one. Both are NaN for a node with fewer than two neighbours.
// The matrix must have a node.
func DirectedClustering(m Matrix) (binary, weighted []float64) {
	isTwoWay := func(i, j int) bool { return m.At(i, j) > 0 && m.At(j, i) > 0 }
	binaryS := linkCounts{either: newLinks(m.N), both: newLinks(m.N)}
	for i := range m.N {
		for j, weight := range m.Row(i) {
			if weight > 0 && i != j {
				binaryS.either.from(i).add(j)
				binaryS.either.from(j).add(i)
				if m.At(j, i) > 0 {
					binaryS.both.from(i).add(j)
				}
			}
		}
	}
	weightedS := scaledCubeRoots(m).Symmetric()

	// (S³)ᵢᵢ = Σⱼ Sᵢⱼ (S²)ᵢⱼ. S is symmetric, so each pair's term serves both of its nodes.
	binary = make([]float64, m.N)
	weighted = make([]float64, m.N)
	for i := range m.N {
		for j, weight := range weightedS.Row(i)[:i] {
			if weight == 0 {
				continue
			}
			triangles := float64(binaryS.squared(i, j))
			if isTwoWay(i, j) {
				triangles *= 2
			}
			binary[i] += triangles
			binary[j] += triangles

			intensity := weight * kernel.Dot(weightedS.Row(i), weightedS.Row(j))
			weighted[i] += intensity
			weighted[j] += intensity
		}
	}

	for i := range m.N {
		twoWay := float64(binaryS.both.from(i).size())
		possible := possibleTriangles(float64(binaryS.either.from(i).size()), twoWay)
		binary[i] = ratio(binary[i], possible)
		weighted[i] = ratio(weighted[i], possible)
	}
	return binary, weighted
}

// possibleTriangles is the denominator of directed clustering, given a node's neighbours and those linked both ways.
func possibleTriangles(neighbours, twoWay float64) float64 {
	degree := neighbours + twoWay
	return 2 * (degree*(degree-1) - 2*twoWay)
}

// linkCounts is A + Aᵀ, whose cells are 0, 1 or 2, as the sum of two binary matrices.
type linkCounts struct {
	either links // the pairs with a link in at least one direction
	both   links // those with a link in each
}

// squared returns cell (i, j) of (A + Aᵀ)².
func (s *linkCounts) squared(i, j int) int {
	eitherI := s.either.from(i)
	bothI := s.both.from(i)
	eitherJ := s.either.from(j)
	bothJ := s.both.from(j)
	return eitherI.common(eitherJ) + eitherI.common(bothJ) + bothI.common(eitherJ) + bothI.common(bothJ)
}

// scaledCubeRoots returns (W / max W)^⅓, cell by cell.
func scaledCubeRoots(m Matrix) Matrix {
	roots := NewMatrix(m.N)
	largest := floats.Max(m.Cells)
	for cell, weight := range m.Cells {
		if weight > 0 {
			roots.Cells[cell] = math.Cbrt(weight / largest)
		}
	}
	return roots
}
