package special

import "tradeurn/internal/stat/kernel"

// DigammaBlock is the most values that Digammas takes at once. They fit the fastest cache.
const DigammaBlock = 64

// Digammas replaces each positive x by ψ(x), the derivative of ln Γ. It takes its logarithms by the
// vector. With z = x + 8 (DLMF 5.5.2 and 5.11.2),
//
//	ψ(x) = ψ(z) − Σₖ₌₀⁷ 1/(x + k),    ψ(z) ≈ ln z − 1/(2z) − Σₖ B₂ₖ / (2k z²ᵏ).
//
// The first term that is left out is below 2e-15.
func Digammas(values []float64) {
	const shift = 8
	const mostInSeries = 1e20 // beyond it, all but the logarithm is below rounding, and its powers could overflow
	var room [DigammaBlock]float64
	logs := room[:len(values)]
	for k, x := range values {
		logs[k] = x + shift
	}
	kernel.Log(logs)

	for k, x := range values {
		if x > mostInSeries {
			x = mostInSeries
		}
		// The terms k and 7 − k of the sum add up to (2x + 7) / (q + k (7 − k)). All share one division.
		q := x * (x + 7)
		outer := q * (q + 6)
		inner := (q + 10) * (q + 12)
		common := 1 / (outer * inner * (x + shift))
		steps := (2*x + 7) * ((2*q+6)*inner + (2*q+22)*outer) * (x + shift) * common
		inverse := outer * inner * common
		y := inverse * inverse
		series := y * (1.0/12 - y*(1.0/120-y*(1.0/252-y*(1.0/240-y*(1.0/132-y*(691.0/32760-y*(1.0/12)))))))
		values[k] = logs[k] - inverse/2 - series - steps
	}
}
