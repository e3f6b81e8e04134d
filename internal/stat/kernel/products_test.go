package kernel

import (
	"math"
	"testing"
)

func TestProductsFractionsAndExtremesByHand(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		parts := []float64{0, 3, 1, 0, 0, 6}
		wholes := []float64{0, 2, 4, 5, 0, 4}
		got := make([]float64, len(parts))
		Products(got, parts, wholes)
		checkEqual(t, "products", got, []float64{0, 6, 4, 0, 0, 24})
		Fractions(got, parts, wholes)
		checkEqual(t, "fractions", got, []float64{0, 1, 0.25, 0, 0, 1})

		least, largest := Extremes(parts)
		checkEqual(t, "extremes", []float64{least, largest}, []float64{1, 6})
		least, largest = Extremes(make([]float64, 5))
		checkEqual(t, "extremes of zeros", []float64{least, largest}, []float64{math.Inf(1), 0})
	})
}

func TestFormsOfProductsFractionsAndExtremesAgree(t *testing.T) {
	checkFormsAgree(t, 0, func(in inputs, n int) []float64 {
		results := make([]float64, 2*n+2)
		Products(results[:n], in.uniforms(n), in.uniforms(n))
		Fractions(results[n:2*n], in.uniforms(n), in.uniforms(n))
		results[2*n], results[2*n+1] = Extremes(in.uniforms(n + 1))
		return results
	})
}
