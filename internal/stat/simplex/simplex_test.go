package simplex

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestNormalise(t *testing.T) {
	row := []float64{2, 0, 6}
	total := Normalise(row)
	if total != 8 || !slices.Equal(row, []float64{0.25, 0, 0.75}) {
		t.Errorf("shares %v of %v", row, total)
	}

	empty := []float64{0, 0}
	total = Normalise(empty)
	if total != 0 || !slices.Equal(empty, []float64{0, 0}) {
		t.Errorf("an empty row became %v of %v", empty, total)
	}
}

// In the worst order, every cell that gains comes before every cell that loses.
func TestKolmogorovSmirnovIsAtMostTotalVariation(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		const cells = 6
		weights := rapid.SliceOfN(rapid.Float64Range(0.001, 1), cells, cells)
		a := weights.Draw(r, "a")
		b := weights.Draw(r, "b")
		Normalise(a)
		Normalise(b)
		variation := TotalVariation(a, b)

		order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5}).Draw(r, "order")
		if got := KolmogorovSmirnov(a, b, order); got > variation+1e-15 {
			r.Fatalf("%v exceeds %v", got, variation)
		}

		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(a[i]-b[i], a[j]-b[j]) })
		if got := KolmogorovSmirnov(a, b, order); math.Abs(got-variation) > 1e-15 {
			r.Fatalf("%v in the worst order, want %v", got, variation)
		}
	})
}
