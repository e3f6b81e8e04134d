package network

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// randomMatrix links each ordered pair with the given chance, by a log-normal weight.
func randomMatrix(seed uint64, n int, density float64) Matrix {
	stream := sampling.NewStream(seed)
	m := NewMatrix(n)
	for i := range n {
		for j := range n {
			if i != j && stream.Uniform() < density {
				m.Row(i)[j] = math.Exp(2 * stream.Normal())
			}
		}
	}
	return m
}

// triangleWithTail is the cycle 0 → 1 → 2 → 0 with a tail 2 → 3, small enough to measure on paper.
func triangleWithTail() Matrix {
	return FromRows([][]float64{
		{0, 1, 0, 0},
		{0, 0, 2, 0},
		{3, 0, 0, 5},
		{0, 0, 0, 0},
	})
}

var undefined = math.NaN()

// checkValues compares lists to within rounding. NaN equals NaN.
func checkValues(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	same := func(a, b float64) bool {
		return math.Abs(a-b) <= 1e-15*math.Abs(b) || math.IsNaN(a) && math.IsNaN(b)
	}
	if !slices.EqualFunc(got, want, same) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestRowsShareTheMatrixAndClonesDoNot(t *testing.T) {
	m := FromRows([][]float64{{0, 1}, {2, 0}})
	clone := m.Clone()
	m.Row(0)[1] = 7
	m.Rows()[1][0] = 8
	_ = append(m.Row(0), 9)

	checkValues(t, "matrix", m.Cells, 0, 7, 8, 0)
	checkValues(t, "clone", clone.Cells, 0, 1, 2, 0)
	testkit.Near(t, "cell (0, 1)", m.At(0, 1), 7, 0)
	if rows := NewMatrix(0).Rows(); len(rows) != 0 {
		t.Errorf("an empty matrix has the rows %v", rows)
	}
}

func TestDerivedMatricesLeaveTheOriginal(t *testing.T) {
	m := FromRows([][]float64{{0, 1, 3}, {0, 0, 0}, {5, 0, 0}})

	checkValues(t, "restricted", m.Restrict([]int{2, 0}).Cells, 0, 5, 3, 0)
	checkValues(t, "shares", m.Shares().Cells, 0, 0.25, 0.75, 0, 0, 0, 1, 0, 0)
	checkValues(t, "symmetric", m.Symmetric().Cells, 0, 1, 8, 1, 0, 0, 8, 0, 0)
	checkValues(t, "original", m.Cells, 0, 1, 3, 0, 0, 0, 5, 0, 0)
}

func TestFloorFillsOnlyEmptyCellsOffTheDiagonal(t *testing.T) {
	m := FromRows([][]float64{{0, 1, 3}, {0, 0, 0}, {5, 0, 0}})
	m.Floor(2)
	checkValues(t, "floored", m.Cells, 0, 1, 3, 2, 0, 2, 5, 2, 0)
}

func TestSmallestPositive(t *testing.T) {
	m := FromRows([][]float64{{0, 3, 0.5}, {0, 0, 2}, {0, 0, 0}})
	testkit.Near(t, "smallest", m.SmallestPositive(), 0.5, 0)
	testkit.Near(t, "without links", NewMatrix(2).SmallestPositive(), 0, 0)
}
