// Package special has the functions that gonum lacks, or loses digits on at the urn's tiny shapes.
package special

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// LogGamma returns ln Γ(x) for x > 0.
func LogGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}

// LogRising returns ln Γ(x+a) − ln Γ(x) for x > 0 and a ≥ 0, without cancellation when a ≪ x.
func LogRising(x, a float64) float64 {
	switch {
	case x < 1:
		return LogRising(x+1, a) - math.Log1p(a/x)
	case x >= 100: // the difference of two Stirling series
		series := func(z float64) float64 { return (1.0/12 - (1.0/360-1/(1260*z*z))/(z*z)) / z }
		if a > 1e-4 {
			return (x-0.5)*math.Log1p(a/x) + a*(math.Log(x+a)-1) + series(x+a) - series(x)
		}
	case a > 1e-4:
		return LogGamma(x+a) - LogGamma(x)
	}
	return a * mathext.Digamma(x+a/2) // the midpoint rule, off by a³ψ″/24
}

// Trigamma returns ψ′(x) for x > 0, by recurrence and the asymptotic series (DLMF 5.15.8).
func Trigamma(x float64) float64 {
	sum := 0.0
	for ; x < 15; x++ {
		sum += 1 / (x * x)
	}
	y := 1 / (x * x)
	return sum + 1/x + y/2 + y/x*(1.0/6-y*(1.0/30-y*(1.0/42-y*(1.0/30-y*5/66))))
}

// LogErfcx returns x² + ln erfc(x), which stays finite where erfc underflows.
func LogErfcx(x float64) float64 {
	if x < 25 {
		return x*x + math.Log(math.Erfc(x))
	}
	y := 1 / (2 * x * x) // DLMF 7.12.1
	return math.Log((1 - y*(1-3*y*(1-5*y*(1-7*y)))) / (x * math.SqrtPi))
}

// Root finds x in [low, high] with f(x) = 0 to the given width, by the Illinois method.
// f(low) and f(high) must not have the same sign.
func Root(f func(float64) float64, low, high, width float64) float64 {
	fLow, fHigh := f(low), f(high)
	if fLow == 0 {
		return low
	}
	for step := 1; fHigh != 0 && math.Abs(high-low) > width && step < 500; step++ {
		x := high - fHigh*(high-low)/(fHigh-fLow)
		if step%3 == 0 || !(min(low, high) < x && x < max(low, high)) {
			x = (low + high) / 2 // bisection bounds the work on lopsided functions
		}
		fx := f(x)
		if (fx < 0) == (fHigh < 0) {
			fLow /= 2
		} else {
			low, fLow = high, fHigh
		}
		high, fHigh = x, fx
	}
	return high
}
