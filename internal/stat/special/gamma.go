package special

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const (
	// stirlingFrom is the argument from which stirlingCorrection is used. The first term that it leaves out,
	// 1/(1680 z⁷), is then below 1e-17.
	stirlingFrom = 100
	// tinyStep is the step up to which LogRising takes the midpoint rule, which is off by a³ψ″(x)/24:
	// at most about 1e-13. A difference of two logarithms would lose more digits the smaller the step.
	tinyStep = 1e-4
	// trigammaSeriesFrom is the argument from which ψ′ is taken from its asymptotic series. The first term that is
	// left out, 691/(2730 x¹³), is then about 1e-16.
	trigammaSeriesFrom = 15
)

// LogGamma returns ln Γ(x) for x > 0.
func LogGamma(x float64) float64 {
	logGamma, _ := math.Lgamma(x)
	return logGamma
}

// LogRising returns the logarithm of the rising factorial, ln Γ(x+a) − ln Γ(x), for x > 0 and a ≥ 0.
// It avoids the cancellation of that difference when a ≪ x.
func LogRising(x, a float64) float64 {
	switch {
	case x < 1: // Γ(x+1) = x Γ(x) leads away from the pole at 0
		return LogRising(x+1, a) - math.Log1p(a/x)
	case a <= tinyStep: // the midpoint rule for the integral of ψ from x to x+a
		return a * mathext.Digamma(x+a/2)
	case x >= stirlingFrom: // the difference of two Stirling series, whose large terms cancel on paper
		return (x-0.5)*math.Log1p(a/x) + a*(math.Log(x+a)-1) + stirlingCorrection(x+a) - stirlingCorrection(x)
	default:
		return LogGamma(x+a) - LogGamma(x)
	}
}

// stirlingCorrection returns 1/(12 z) − 1/(360 z³) + 1/(1260 z⁵), which approximates
// ln Γ(z) − (z − ½) ln z + z − ½ ln 2π (DLMF 5.11.1).
func stirlingCorrection(z float64) float64 {
	return (1.0/12 - (1.0/360-1/(1260*z*z))/(z*z)) / z
}

// Trigamma returns ψ′(x), the second derivative of ln Γ, for x > 0. It climbs by ψ′(x) = 1/x² + ψ′(x+1) to where
// the asymptotic series holds (DLMF 5.15.8):
//
//	ψ′(x) ≈ 1/x + 1/(2x²) + Σₖ B₂ₖ / x²ᵏ⁺¹, with the Bernoulli numbers B₂ to B₁₀.
func Trigamma(x float64) float64 {
	sum := 0.0
	for x < trigammaSeriesFrom {
		sum += 1 / (x * x)
		x++
	}
	y := 1 / (x * x)
	return sum + 1/x + y/2 + y/x*(1.0/6-y*(1.0/30-y*(1.0/42-y*(1.0/30-y*5/66))))
}
