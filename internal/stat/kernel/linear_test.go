package kernel

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/testkit"
)

func TestDotAndAddScaledByHand(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		a := []float64{1, 2, 3, 4, 5}
		b := []float64{2, 0, -1, 1, 3}
		testkit.Near(t, "dot", Dot(a, b), 18, 0)

		AddScaled(a, 10, b)
		checkEqual(t, "sum", a, []float64{21, 2, -7, 14, 35})
	})
}

func TestOverlapFollowsItsFormula(t *testing.T) {
	const n, i, j = 2 * Lanes, 1, 6
	in := newInputs(1)
	var weights [n][]float64
	inverses := make([]float64, n)
	for k := range weights {
		weights[k] = in.uniforms(n)
		inverses[k] = 1 / floats.Sum(weights[k])
	}
	rowAndColumn := func(node int) []float64 {
		both := slices.Clone(weights[node])
		for _, row := range weights {
			both = append(both, row[node])
		}
		return both
	}

	share := func(from, to int) float64 { return weights[from][to] / floats.Sum(weights[from]) }
	var wantInflow, wantCommon float64
	for k := range n {
		wantInflow += share(k, j)
		wantCommon += (share(i, k) + share(k, i)) * (share(j, k) + share(k, j))
	}

	inBothForms(t, func(t *testing.T) {
		inflow, common := Overlap(rowAndColumn(i), rowAndColumn(j), inverses, inverses[i], inverses[j])
		testkit.Near(t, "inflow", inflow, wantInflow, reordered)
		testkit.Near(t, "common", common, wantCommon, reordered)
	})
}

func TestFormsOfDotAgree(t *testing.T) {
	checkFormsAgree(t, reordered, func(in inputs, n int) []float64 {
		return []float64{Dot(in.uniforms(n), in.uniforms(n))}
	})
}

func TestFormsOfAddScaledAgree(t *testing.T) {
	checkFormsAgree(t, lastDigits, func(in inputs, n int) []float64 {
		sums := in.uniforms(n)
		AddScaled(sums, 3, in.uniforms(n))
		return sums
	})
}

func TestFormsOfOverlapAgree(t *testing.T) {
	checkFormsAgree(t, reordered, func(in inputs, n int) []float64 {
		width := roundUp(n, Lanes)
		inflow, common := Overlap(in.uniforms(2*width), in.uniforms(2*width), in.uniforms(width), 2, 3)
		return []float64{inflow, common}
	})
}
