package sampling

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

// checkBeta tests draws against Beta(a, b), and overwrites them. Mass within 1e-12 of 0 or 1 cannot be placed in a
// float64 row, so it is spread evenly over its probability (a randomised integral transform).
func checkBeta(t *testing.T, what string, shares []float64, a, b float64) {
	t.Helper()
	const edge = 1e-12
	stream := NewStream(9, what)
	massNearZero := mathext.RegIncBeta(a, b, edge)
	massNearOne := mathext.RegIncBeta(b, a, edge)

	for i, share := range shares {
		switch {
		case share < edge:
			shares[i] = massNearZero * stream.Uniform()
		case share > 1-edge:
			shares[i] = 1 - massNearOne*stream.Uniform()
		default:
			shares[i] = mathext.RegIncBeta(a, b, share)
		}
	}
	testkit.Follows(t, what, shares, distuv.UnitUniform.CDF)
}

func TestDirichletMarginalsAndSumsAreBeta(t *testing.T) {
	small := []float64{1e-13, 1e-9, 1e-6, 1e-3, 0.02, 0.06}
	large := []float64{SmallShape, 0.3, 0.999, 1, 2.5, 40, 1e3, 1e6}
	shapes := slices.Concat(small, large)

	rows := [][]float64{shapes, small, {0, 0.01, 0.05, 0.04, 0, 0.5}, {1e-13, 1e6, 0.05}}
	for _, shape := range shapes {
		rows = append(rows, []float64{shape, 2 * shape, 3 * shape, 0.5 * shape})
	}
	for _, alpha := range rows {
		checkMarginals(t, alpha)
	}
}

// checkMarginals tests each share, and the sum of the first and the third.
func checkMarginals(t *testing.T, alpha []float64) {
	t.Helper()
	dirichlet := NewDirichlet(alpha, NewStream(3, alpha))
	columns := make([][]float64, len(alpha))
	pair := make([]float64, draws)
	for i := range draws {
		shares, _ := dirichlet.Draw()
		for j, share := range shares {
			columns[j] = append(columns[j], share)
		}
		pair[i] = shares[0] + shares[2]
	}

	total := floats.Sum(alpha)
	for j, shape := range alpha {
		if shape > 0 {
			checkBeta(t, fmt.Sprint(alpha, " cell ", j), columns[j], shape, total-shape)
		}
	}
	checkBeta(t, fmt.Sprint(alpha, " pair"), pair, alpha[0]+alpha[2], total-alpha[0]-alpha[2])
}

func TestEveryDirichletDrawIsARowOfShares(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		var alpha []float64
		for _, log10Shape := range rapid.SliceOfN(rapid.Float64Range(-13, 6), 1, 40).Draw(r, "log10 shapes") {
			alpha = append(alpha, math.Pow(10, log10Shape))
		}
		emptyCell := len(alpha)
		alpha = append(alpha, 0)
		dirichlet := NewDirichlet(alpha, NewStream(rapid.Uint64().Draw(r, "seed")))

		isOne := func(sum float64) bool { return math.Abs(sum-1) < 1e-14 }
		for range 300 {
			shares, cells := dirichlet.Draw()
			listed := 0.0
			for _, j := range cells {
				listed += shares[j]
			}
			inRange := floats.Min(shares) >= 0 && shares[emptyCell] == 0
			if !inRange || !isOne(floats.Sum(shares)) || !isOne(listed) {
				r.Fatalf("shares %v, cells %v", shares, cells)
			}
		}
	})
}

// A row of tiny shapes needs one stick. Drawing a block for each row would be as right, but far slower.
func TestRowsShareABlockOfSticks(t *testing.T) {
	dirichlet := NewDirichlet([]float64{1e-13, 1e-13}, NewStream(1))
	for range 10 {
		dirichlet.Draw()
	}
	if dirichlet.nextStick != 10 {
		t.Errorf("the next stick is number %d", dirichlet.nextStick)
	}
}

func TestDrawingAllocatesNothing(t *testing.T) {
	stream := NewStream(1)
	dirichlet := NewDirichlet([]float64{1e-6, 0.05, 0.3, 4}, stream)
	shocks := ascendingShocks(stream, 100)
	var regimes Regimes

	allocations := testing.AllocsPerRun(2, func() {
		for range 2 * blockSize {
			dirichlet.Draw()
		}
		regimes.Mark(stream, shocks, 0, 0.5, 0.1)
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
