package probability

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
)

// LogDensity is the density of the shares w̃ after infinitely many steps (the paper's Section 2, equation 3):
//
//	Πᵢ Dirichlet(w̃ᵢ; w⁰ᵢ/sᵢ),
//
// each over the links that the row starts with. A share of 0 on such a link is a CellError.
func (u Urns) LogDensity(shares network.Matrix) (float64, error) {
	for i := range shares.N {
		for j, share := range shares.Row(i) {
			if share == 0 && u.Weights.At(i, j) > 0 {
				const problem = "is 0, where the limit has no density; for a truncated network ask for the bound"
				return 0, CellError{From: i, To: j, Problem: problem}
			}
		}
	}
	return u.LogDensityBound(shares, 1) // with no share removed, the bound is the density at any threshold
}

// LogDensityBound bounds the density of every network that truncates to the shares, and so the difference between two
// of them (the paper's Section 2, after equation 4). It is equation 3 with each removed share put at the threshold.
//
// The paper leaves out that this needs w⁰/s ≥ 1 on the removed links: below that, the density grows without bound as
// the share falls. Such a link is a CellError.
func (u Urns) LogDensityBound(shares network.Matrix, threshold float64) (float64, error) {
	logDensity := 0.0
	for i := range shares.N {
		shapes := u.shapes(i)
		for j, share := range shares.Row(i) {
			switch {
			case shapes[j] == 0 && share > 0:
				return logZero, nil
			case shapes[j] == 0:
				continue
			case share == 0 && shapes[j] < 1:
				const problem = "is removed and starts with less weight than s, so the densities have no bound"
				return 0, CellError{From: i, To: j, Problem: problem}
			case share == 0:
				share = threshold
			}
			logDensity += (shapes[j]-1)*math.Log(share) - special.LogGamma(shapes[j])
		}
		total := floats.Sum(shapes)
		if total > 0 {
			logDensity += special.LogGamma(total)
		}
	}
	return logDensity, nil
}

// LogProbRemoved is the probability that link (i, j) ends below the threshold ξ (the paper's Section 2, equation 4):
//
//	I_ξ(w⁰ᵢⱼ/sᵢ, Σₖ≠ⱼ w⁰ᵢₖ/sᵢ),
//
// where I is the regularised incomplete Beta function. A link that starts with no weight is removed for certain.
func (u Urns) LogProbRemoved(i, j int, threshold float64) float64 {
	shapes := u.shapes(i)
	if shapes[j] == 0 {
		return 0
	}
	return marginal(shapes, j).LogCDF(threshold)
}

// marginal is the distribution of share j of a Dirichlet row.
func marginal(shapes []float64, j int) special.Beta {
	others := floats.Sum(shapes[:j]) + floats.Sum(shapes[j+1:]) // the total less shapes[j] could cancel
	return special.Beta{A: shapes[j], B: others}
}

// LogProbBothRemoved is the probability that two different nodes end unlinked in both directions (the paper's
// Section 2, before equation 6). Their urns are independent, so it is a product of two of equation 4.
func (u Urns) LogProbBothRemoved(i, j int, threshold float64) float64 {
	return u.LogProbRemoved(i, j, threshold) + u.LogProbRemoved(j, i, threshold)
}
