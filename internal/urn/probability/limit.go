package probability

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
)

// Density is that of the limit's shares, Πᵢ Dirichlet(w̃ᵢ; wᵢ/s). Every link of the start needs a positive share.
func (u Urns) Density(shares network.Matrix) (float64, error) {
	for c, share := range shares.Cells {
		if share == 0 && u.Weights.Cells[c] > 0 {
			return 0, CellError{c / shares.N, c % shares.N, "is 0, where the limit has no density; for a truncated network ask for the bound"}
		}
	}
	return u.DensityBound(shares, 1)
}

// DensityBound bounds the density of every network that truncates to the shares, and so the difference
// between two of them, by putting each removed share at the threshold. The paper leaves out that this needs
// w/s ≥ 1 on the removed links: below that, the density grows without bound as the share falls.
func (u Urns) DensityBound(shares network.Matrix, threshold float64) (float64, error) {
	sum := 0.0
	for i := range shares.N {
		shapes := u.shapes(i)
		for j, share := range shares.Row(i) {
			switch {
			case shapes[j] == 0 && share > 0:
				return impossible, nil
			case shapes[j] == 0:
				continue
			case share == 0 && shapes[j] < 1:
				return 0, CellError{i, j, "is removed and starts with less weight than s, so the densities have no bound"}
			case share == 0:
				share = threshold
			}
			sum += (shapes[j]-1)*math.Log(share) - special.LogGamma(shapes[j])
		}
		if total := floats.Sum(shapes); total > 0 {
			sum += special.LogGamma(total)
		}
	}
	return sum, nil
}

// Removal is the probability that link (i, j) ends below the threshold, I_ξ(wᵢⱼ/s, Σₖ≠ⱼ wᵢₖ/s).
func (u Urns) Removal(i, j int, threshold float64) float64 {
	shapes := u.shapes(i)
	if shapes[j] == 0 {
		return 0
	}
	return special.Beta{A: shapes[j], B: floats.Sum(shapes[:j]) + floats.Sum(shapes[j+1:])}.LogCDF(threshold)
}
