package special

import "math"

const (
	// logNegligible bounds ln((1+B) x) where the CDF is its leading term. The next is smaller by about that factor,
	// and e⁻⁴⁰ = 4e-18 is lost in rounding.
	logNegligible = -40
	// logBelowAnyFloat is a round number under −745, the logarithm of the smallest float64.
	logBelowAnyFloat = -800.0
	// quantileTolerance is the step in ln x, and so the relative step in x, that ends the search.
	quantileTolerance = 1e-11
	// mostQuantileSteps is a safety margin: bisection alone would reach the tolerance in 47.
	mostQuantileSteps = 200
)

// Quantile returns x with CDF(x) = p, for 0 < p < 1. It is 0 where x is below the smallest float64.
func (d Beta) Quantile(p float64) float64 {
	switch {
	case d.A == 0:
		return 0
	case d.B == 0:
		return 1
	case d.CDF(0.5) >= p:
		return d.quantileBelowHalf(p)
	}
	return 1 - d.mirror().quantileBelowHalf(1-p)
}

// quantileBelowHalf solves ln CDF = ln p for ln x, by Newton's method kept inside a bracket.
// On these scales the lower tail is nearly a straight line.
func (d Beta) quantileBelowHalf(p float64) float64 {
	logP := math.Log(p)
	logNorm := d.logNorm()
	logX := (logP + logNorm) / d.A // exact as x → 0
	if logX+math.Log1p(d.B) < logNegligible {
		return math.Exp(logX)
	}

	logLow, logHigh := logBelowAnyFloat, -math.Ln2
	logX = min(logX, logHigh)
	for range mostQuantileSteps {
		logY := math.Log1p(-math.Exp(logX))
		logCDF := d.logCDFFromLogs(logX, logY)
		if logCDF < logP {
			logLow = logX
		} else {
			logHigh = logX
		}

		slope := d.A * math.Exp(d.A*logX+(d.B-1)*logY-logNorm-logCDF) // x · density / CDF
		step := (logP - logCDF) / slope
		logX += step
		if math.Abs(step) < quantileTolerance {
			break
		}
		inside := logLow < logX && logX < logHigh
		if !inside {
			logX = (logLow + logHigh) / 2
		}
	}
	return math.Exp(logX)
}
