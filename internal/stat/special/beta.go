package special

import "math"

// Beta is the distribution with density ∝ x^(A−1) (1−x)^(B−1). It works in logarithms,
// and keeps its relative accuracy for shapes down to 1e-13 and beyond.
type Beta struct{ A, B float64 }

// SD returns the standard deviation.
func (d Beta) SD() float64 {
	total := d.A + d.B
	return math.Sqrt(d.A / total * d.B / total / (total + 1))
}

// CDF returns P(X < x), the regularised incomplete beta function I_x(A, B).
func (d Beta) CDF(x float64) float64 { return math.Exp(d.LogCDF(x)) }

// Survival returns P(X ≥ x).
func (d Beta) Survival(x float64) float64 { return 0 - math.Expm1(d.LogCDF(x)) }

// LogCDF returns ln P(X < x).
func (d Beta) LogCDF(x float64) float64 {
	switch {
	case x <= 0:
		return math.Inf(-1)
	case x > 1 || d.A == 0:
		return 0
	case d.B == 0:
		return math.Inf(-1)
	case x == 1:
		return 0
	}
	return d.logCDF(math.Log(x), math.Log1p(-x))
}

func (d Beta) mirror() Beta { return Beta{d.B, d.A} }

// logCDF takes ln x and ln(1−x), so that x may lie closer to 0 or 1 than a float64 can.
func (d Beta) logCDF(logX, logY float64) float64 {
	if math.Exp(logX) <= (d.A+1)/(d.A+d.B+2) {
		return d.logLowerTail(logX, logY)
	}
	upper := d.mirror().logLowerTail(logY, logX)
	if upper < -math.Ln2 {
		return math.Log1p(-math.Exp(upper))
	}
	return math.Log(-math.Expm1(upper))
}

// logNorm returns ln(A · B(A, B)).
func (d Beta) logNorm() float64 { return LogRising(1, d.A) - LogRising(d.B, d.A) }

// logLowerTail is ln I_x(A, B) for x ≤ (A+1)/(A+B+2), where both expansions converge fast.
func (d Beta) logLowerTail(logX, logY float64) float64 {
	x, lead := math.Exp(logX), d.A*logX-d.logNorm()
	if d.A < 1 { // DLMF 8.17.7; every correction carries a factor A, so 1 − I keeps its digits
		sum, term := 0.0, 1.0
		for n := 1.0; n < 500; n++ {
			term *= (n - d.B) * x / n
			sum += term / (d.A + n)
			if math.Abs(term) <= 1e-17*math.Abs(sum) {
				break
			}
		}
		return min(lead+math.Log1p(d.A*sum), 0)
	}
	return min(lead+d.B*logY+math.Log(d.continuedFraction(x)), 0)
}

// continuedFraction evaluates DLMF 8.17.22 by Lentz's method. It needs about √max(A, B) terms.
func (d Beta) continuedFraction(x float64) float64 {
	a, b := d.A, d.B
	c, e := 1.0, 1/(1-(a+b)*x/(a+1))
	value := e
	for m := 1.0; m < 1e6; m++ {
		even := m * (b - m) * x / ((a + 2*m - 1) * (a + 2*m))
		c, e = 1+even/c, 1/(1+even*e)
		value *= c * e
		odd := -(a + m) * (a + b + m) * x / ((a + 2*m) * (a + 2*m + 1))
		c, e = 1+odd/c, 1/(1+odd*e)
		value *= c * e
		if math.Abs(c*e-1) < 1e-15 {
			break
		}
	}
	return value
}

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

// quantileBelowHalf solves ln CDF = ln p for t = ln x by Newton's method, kept inside a bracket.
func (d Beta) quantileBelowHalf(p float64) float64 {
	logP, logNorm := math.Log(p), d.logNorm()
	t := (logP + logNorm) / d.A // exact as x → 0, where CDF = x^A / (A · B(A, B))
	if t+math.Log1p(d.B) < -40 {
		return math.Exp(t)
	}
	low, high := -800.0, -math.Ln2
	t = min(t, high)
	for range 200 {
		logY := math.Log1p(-math.Exp(t))
		logCDF := d.logCDF(t, logY)
		if logCDF < logP {
			low = t
		} else {
			high = t
		}
		slope := d.A * math.Exp(d.A*t+(d.B-1)*logY-logNorm-logCDF)
		step := (logP - logCDF) / slope
		if math.Abs(step) < 1e-11 {
			return math.Exp(t + step)
		}
		if t += step; !(low < t && t < high) {
			t = (low + high) / 2
		}
	}
	return math.Exp(t)
}
