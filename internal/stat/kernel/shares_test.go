package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestSharesByHand(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		weights := []float64{1, 0, 5, 1, 4}
		inverses := []float64{0.25, 1, 0.25, 0.125, 0.125}
		partners := []float64{10, 10, 10, 10, 10}
		herfindahl := []float64{1, 1, 1, 1, 1}
		shares := make([]float64, len(weights))

		moments := Shares(shares, weights, inverses, partners, herfindahl, 0.25)

		checkEqual(t, "shares", shares, []float64{0.25, 0, 1, 0.125, 0.5})
		checkEqual(t, "partners", partners, []float64{11, 10, 11, 10, 11})
		checkEqual(t, "Herfindahl", herfindahl, []float64{1.0625, 1, 2, 1.015625, 1.25})
		want := Moments{Sum: 1.875, Squares: 1.328125, LeastPositive: 0.125, Largest: 1}
		if moments != want {
			t.Errorf("got %+v, want %+v", moments, want)
		}
	})
}

func TestSharesOfACellThatIsAlwaysEmpty(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		zeros := func() []float64 { return make([]float64, Lanes+1) }
		moments := Shares(zeros(), zeros(), zeros(), zeros(), zeros(), 0.1)
		if moments != (Moments{LeastPositive: math.Inf(1)}) {
			t.Errorf("got %+v", moments)
		}
	})
}

// sharesInPlace runs the kernel on weights of which half are 0, and some give shares above 1.
// It returns the three slices that are written, joined.
func sharesInPlace(in inputs, n int) ([]float64, Moments) {
	weights := in.floats(n, func() float64 { return max(in.NormFloat64(), 0) })
	partners := make([]float64, n)
	herfindahl := make([]float64, n)
	moments := Shares(weights, weights, in.uniforms(n), partners, herfindahl, 0.1)
	return slices.Concat(weights, partners, herfindahl), moments
}

func TestFormsOfSharesAgree(t *testing.T) {
	checkFormsAgree(t, lastDigits, func(in inputs, n int) []float64 {
		written, _ := sharesInPlace(in, n)
		return written
	})
}

func TestFormsOfMomentsAgree(t *testing.T) {
	checkFormsAgree(t, reordered, func(in inputs, n int) []float64 {
		_, moments := sharesInPlace(in, n)
		return []float64{moments.Sum, moments.Squares, moments.LeastPositive, moments.Largest}
	})
}
