package special

import "tradeurn/internal/stat/kernel"

// DigammaBlock is the most values that Digammas takes at once. They fit the fastest cache.
const DigammaBlock = 64

// Digammas replaces each positive x by ψ(x), the derivative of ln Γ. It has no branch, and takes its logarithms by the
// vector. With z = x + 8 (DLMF 5.5.2 and 5.11.2),
//
//	ψ(x) = ψ(z) − Σₖ₌₀⁷ 1/(x + k),    ψ(z) ≈ ln z − 1/(2z) − Σₖ B₂ₖ / (2k z²ᵏ).
//
// The first term that is left out is below 2e-15.
func Digammas(values []float64) {
	const shift = 8
	var room [DigammaBlock]float64
	logs := room[:len(values)]
	for k, x := range values {
		logs[k] = x + shift
	}
	kernel.Log(logs)

	for k, x := range values {
		inverse := 1 / (x + shift)
		y := inverse * inverse
		series := y * (1.0/12 - y*(1.0/120-y*(1.0/252-y*(1.0/240-y*(1.0/132-y*(691.0/32760-y*(1.0/12)))))))
		q := x * (x + 7) // the terms k and 7 − k of the sum add up to (2x + 7) / (q + k (7 − k))
		steps := (2*x + 7) * (1/q + 1/(q+6) + 1/(q+10) + 1/(q+12))
		values[k] = logs[k] - inverse/2 - series - steps
	}
}
