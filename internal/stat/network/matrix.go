package network

import (
	"slices"

	"tradeurn/internal/stat/simplex"
)

// Matrix is a square matrix of non-negative weights; cell (i, j) is the flow from i to j.
// Like a slice, a copy of it shares its cells.
type Matrix struct {
	// N is the number of nodes, and so of rows and of columns.
	N int
	// Cells holds the N² weights row by row, in any one unit. 0 means that there is no link.
	Cells []float64
}

// NewMatrix returns an n × n matrix of zeros.
func NewMatrix(n int) Matrix {
	return Matrix{N: n, Cells: make([]float64, n*n)}
}

// FromRows copies n rows of n weights into a matrix.
func FromRows(rows [][]float64) Matrix {
	m := NewMatrix(len(rows))
	for i, row := range rows {
		copy(m.Row(i), row)
	}
	return m
}

// Row returns row i, sharing the matrix's storage. Appending to it does not touch the next row.
func (m Matrix) Row(i int) []float64 {
	return m.Cells[i*m.N : (i+1)*m.N : (i+1)*m.N]
}

// Rows returns every row, sharing the matrix's storage.
func (m Matrix) Rows() [][]float64 {
	return slices.Collect(slices.Chunk(m.Cells, max(m.N, 1))) // Chunk refuses a size of 0
}

// At returns cell (i, j).
func (m Matrix) At(i, j int) float64 { return m.Cells[i*m.N+j] }

// Clone returns an independent copy.
func (m Matrix) Clone() Matrix {
	return Matrix{N: m.N, Cells: slices.Clone(m.Cells)}
}

// Restrict returns a new matrix among the given nodes, numbered in the order given.
func (m Matrix) Restrict(nodes []int) Matrix {
	restricted := NewMatrix(len(nodes))
	for row, i := range nodes {
		for column, j := range nodes {
			restricted.Cells[row*restricted.N+column] = m.At(i, j)
		}
	}
	return restricted
}

// Shares returns a new matrix with each row divided by its sum. Empty rows stay empty.
func (m Matrix) Shares() Matrix {
	shares := m.Clone()
	for i := range m.N {
		simplex.Normalise(shares.Row(i))
	}
	return shares
}

// Symmetric returns the new matrix W + Wᵀ.
func (m Matrix) Symmetric() Matrix {
	sum := NewMatrix(m.N)
	m.SymmetricTo(sum)
	return sum
}

// SymmetricTo writes W + Wᵀ to another matrix of the same size.
func (m Matrix) SymmetricTo(dst Matrix) {
	n, i := m.N, 0
	for ; i+4 <= n; i += 4 { // four rows share each visit to a column's cache line
		a := m.Row(i)
		b := m.Row(i + 1)[:n]
		c := m.Row(i + 2)[:n]
		d := m.Row(i + 3)[:n]
		toA := dst.Row(i)[:n]
		toB := dst.Row(i + 1)[:n]
		toC := dst.Row(i + 2)[:n]
		toD := dst.Row(i + 3)[:n]
		for j := range a[:n] {
			back := (*[4]float64)(m.Cells[j*n+i:])
			toA[j] = a[j] + back[0]
			toB[j] = b[j] + back[1]
			toC[j] = c[j] + back[2]
			toD[j] = d[j] + back[3]
		}
	}
	for ; i < n; i++ {
		for j, weight := range m.Row(i) {
			dst.Cells[i*n+j] = weight + m.At(j, i)
		}
	}
}

// Floor gives every empty cell off the diagonal the weight, in place. Positive cells stay, however small.
func (m Matrix) Floor(weight float64) {
	for i := range m.N {
		row := m.Row(i)
		for j := range row {
			if row[j] == 0 && j != i {
				row[j] = weight
			}
		}
	}
}

// SmallestPositive returns the smallest positive cell, or 0 if there is none.
func (m Matrix) SmallestPositive() float64 {
	smallest := 0.0
	for _, weight := range m.Cells {
		if weight > 0 && (smallest == 0 || weight < smallest) {
			smallest = weight
		}
	}
	return smallest
}
