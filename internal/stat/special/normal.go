package special

import "math"

// The normal distribution is tabulated at nodesPerUnit nodes in each standard deviation, out to normalReach.
const (
	nodesPerUnit = 16
	normalReach  = 8 // beyond it lies less than 1e-15
)

// normalTaylor holds the first terms of Φ's Taylor series at each node. With Hermite's polynomials He, the k-th is
//
//	(−1)ᵏ⁻¹ Heₖ₋₁(x) φ(x) / k!.
var normalTaylor = func() (table [2*normalReach*nodesPerUnit + 1][8]float64) {
	for node := range table {
		x := float64(node)/nodesPerUnit - normalReach
		density := math.Exp(-x*x/2) / (math.Sqrt2 * math.SqrtPi)
		table[node] = [...]float64{
			math.Erfc(-x/math.Sqrt2) / 2,
			density,
			density * -x / 2,
			density * (x*x - 1) / 6,
			density * -x * (x*x - 3) / 24,
			density * (x*x*(x*x-6) + 3) / 120,
			density * -x * (x*x*(x*x-10) + 15) / 720,
			density * (x*x*(x*x*(x*x-15)+45) - 15) / 5040,
		}
	}
	return table
}()

// TabulatedNormal returns Φ(x) to within 2e-15, several times as fast as math.Erfc does. That error is absolute, so it
// serves sums of chances and not tails. x is not NaN.
func TabulatedNormal(x float64) float64 {
	place := (min(max(x, -normalReach), normalReach) + normalReach) * nodesPerUnit
	node := int(place + 0.5)
	h := (place - float64(node)) / nodesPerUnit
	c := &normalTaylor[node]
	return c[0] + h*(c[1]+h*(c[2]+h*(c[3]+h*(c[4]+h*(c[5]+h*(c[6]+h*c[7]))))))
}
