package powerlaw

import "math"

// bernoulli holds B₂ₖ / (2k)! for k = 1 … 7, the coefficients of the Euler-Maclaurin formula.
var bernoulli = [...]float64{
	1.0 / 12,
	-1.0 / 720,
	1.0 / 30240,
	-1.0 / 1209600,
	1.0 / 47900160,
	-691.0 / 1307674368000,
	1.0 / 74724249600,
}

const (
	// remainderMargin is how far x must exceed α for the asymptotic series to leave the sum good to about 1e-11.
	remainderMargin = 7
	// negligibleTerm no longer changes a float64 sum that is at least 1.
	negligibleTerm = 1e-17
)

// scaledZeta returns q^α ζ(α, q) = Σₖ (1 + k/q)^(−α), for k from 0, with α > 1 and q > 0.
// Hurwitz's ζ itself underflows at the exponents that degree tails reach.
func scaledZeta(alpha, q float64) float64 {
	sum, _ := scaledZetaAndSlope(alpha, q)
	return sum
}

// scaledZetaAndSlope also returns the derivative in α. It adds the terms (x/q)^(−α) for x = q, q+1, … one by one,
// until they are negligible or the rest has a good asymptotic series (DLMF 25.11.43):
//
//	x^α ζ(α, x) ≈ x/(α−1) + ½ + Σₖ B₂ₖ/(2k)! · α (α+1) … (α+2k−2) / x²ᵏ⁻¹.
func scaledZetaAndSlope(alpha, q float64) (sum, slope float64) {
	x := q
	logRatio := 0.0 // ln(x/q)
	term := 1.0
	for x < alpha+remainderMargin {
		sum += term
		slope -= logRatio * term

		x++
		logRatio = math.Log(x / q)
		term = math.Exp(-alpha * logRatio)
		if term < negligibleTerm {
			return sum, slope
		}
	}

	// rest is the series, and rising its factor α (α+1) … / x²ᵏ⁻¹. Each is carried with its derivative in α.
	rest := x/(alpha-1) + 0.5
	restSlope := -x / ((alpha - 1) * (alpha - 1))
	rising, risingSlope := alpha/x, 1/x
	inverseSquare := 1 / (x * x)
	for k, coefficient := range bernoulli {
		rest += coefficient * rising
		restSlope += coefficient * risingSlope

		a := alpha + float64(2*k+1) // the next two factors are a and a+1
		risingSlope = (risingSlope*a*(a+1) + rising*(2*a+1)) * inverseSquare
		rising = rising * a * (a + 1) * inverseSquare
	}
	return sum + term*rest, slope + term*(restSlope-logRatio*rest)
}
