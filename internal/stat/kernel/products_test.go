package kernel

import (
	"math"
	"testing"
)

func TestProductsAndExtremesByHand(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		parts := []float64{0, 3, 1, 0, 0, 6}
		wholes := []float64{0, 2, 4, 5, 0, 4}
		got := make([]float64, len(parts))
		Products(got, parts, wholes)
		checkEqual(t, "products", got, []float64{0, 6, 4, 0, 0, 24})

		least, largest := Extremes(parts)
		checkEqual(t, "extremes", []float64{least, largest}, []float64{1, 6})
		least, largest = Extremes(make([]float64, 5))
		checkEqual(t, "extremes of zeros", []float64{least, largest}, []float64{math.Inf(1), 0})
	})
}

func TestFormsOfProductsAndExtremesAgree(t *testing.T) {
	checkFormsAgree(t, 0, func(in inputs, n int) []float64 {
		results := make([]float64, n+2)
		Products(results[:n], in.uniforms(n), in.uniforms(n))
		results[n], results[n+1] = Extremes(in.uniforms(n + 1))
		return results
	})
}
