// Package network measures weighted, directed networks. An undefined measure is NaN.
package network

import (
	"slices"

	"tradeurn/internal/stat/simplex"
)

// Matrix is a square matrix of non-negative weights; cell (i, j) is the flow from i to j.
type Matrix struct {
	N     int
	Cells []float64 // row by row
}

// NewMatrix returns an n × n matrix of zeros.
func NewMatrix(n int) Matrix { return Matrix{n, make([]float64, n*n)} }

// FromRows copies equally long rows into a matrix.
func FromRows(rows [][]float64) Matrix {
	m := NewMatrix(len(rows))
	for i, row := range rows {
		copy(m.Row(i), row)
	}
	return m
}

// Row returns row i, sharing the matrix's storage.
func (m Matrix) Row(i int) []float64 { return m.Cells[i*m.N : (i+1)*m.N : (i+1)*m.N] }

// Rows returns every row, sharing the matrix's storage.
func (m Matrix) Rows() [][]float64 { return slices.Collect(slices.Chunk(m.Cells, max(m.N, 1))) }

// At returns cell (i, j).
func (m Matrix) At(i, j int) float64 { return m.Cells[i*m.N+j] }

// Clone returns an independent copy.
func (m Matrix) Clone() Matrix { return Matrix{m.N, append([]float64(nil), m.Cells...)} }

// Restrict returns the matrix among the given nodes, in their order.
func (m Matrix) Restrict(nodes []int) Matrix {
	sub := NewMatrix(len(nodes))
	for a, i := range nodes {
		for b, j := range nodes {
			sub.Cells[a*sub.N+b] = m.At(i, j)
		}
	}
	return sub
}

// Shares returns the matrix with each row divided by its sum. Empty rows stay empty.
func (m Matrix) Shares() Matrix {
	shares := m.Clone()
	for i := range m.N {
		simplex.Normalise(shares.Row(i))
	}
	return shares
}

// Symmetric returns W + Wᵀ.
func (m Matrix) Symmetric() Matrix {
	sum := NewMatrix(m.N)
	for i := range m.N {
		for j, w := range m.Row(i) {
			sum.Cells[i*m.N+j] = w + m.At(j, i)
		}
	}
	return sum
}

// Floor gives every empty cell off the diagonal a weight.
func (m Matrix) Floor(weight float64) {
	for c, w := range m.Cells {
		if w == 0 && c/m.N != c%m.N {
			m.Cells[c] = weight
		}
	}
}

// SmallestPositive returns the smallest positive cell, or 0 if there is none.
func (m Matrix) SmallestPositive() float64 {
	least := 0.0
	for _, w := range m.Cells {
		if w > 0 && (least == 0 || w < least) {
			least = w
		}
	}
	return least
}
