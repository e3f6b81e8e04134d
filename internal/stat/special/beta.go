package special

import "math"

// Beta is the distribution on [0, 1] with density
//
//	x^(A−1) (1−x)^(B−1) / B(A, B).
//
// It works in logarithms, and keeps its relative accuracy in both tails for shapes down to 1e-13 and beyond.
type Beta struct {
	// A is the first shape. If it is 0, all the mass lies at 0.
	A float64
	// B is the second shape. If it alone is 0, all the mass lies at 1.
	B float64
}

// SD returns the standard deviation, √(A B / ((A+B)² (A+B+1))).
func (d Beta) SD() float64 {
	total := d.A + d.B
	return math.Sqrt(d.A / total * d.B / total / (total + 1))
}

// CDF returns P(X < x), the regularised incomplete beta function I_x(A, B).
func (d Beta) CDF(x float64) float64 {
	return math.Exp(d.LogCDF(x))
}

// Survival returns P(X ≥ x). It keeps its digits where 1 − CDF would be 0.
func (d Beta) Survival(x float64) float64 {
	return 0 - math.Expm1(d.LogCDF(x)) // a plain minus sign would give −0
}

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
	return d.logCDFFromLogs(math.Log(x), math.Log1p(-x))
}

// mirror returns the distribution of 1 − X.
func (d Beta) mirror() Beta {
	return Beta{A: d.B, B: d.A}
}

// logNorm returns ln(A · B(A, B)) = ln Γ(1+A) + ln Γ(B) − ln Γ(A+B). As x → 0, the CDF tends to x^A over this norm.
func (d Beta) logNorm() float64 {
	return LogRising(1, d.A) - LogRising(d.B, d.A)
}

// logCDFFromLogs takes ln x and ln y, with y = 1 − x, so that x may lie closer to 0 or 1 than a float64 can.
func (d Beta) logCDFFromLogs(logX, logY float64) float64 {
	if math.Exp(logX) <= (d.A+1)/(d.A+d.B+2) {
		return d.logLowerTail(logX, logY)
	}

	// ln(1 − upper tail), by whichever form keeps its digits (Mächler 2012).
	logUpperTail := d.mirror().logLowerTail(logY, logX)
	if logUpperTail < -math.Ln2 {
		return math.Log1p(-math.Exp(logUpperTail))
	}
	return math.Log(-math.Expm1(logUpperTail))
}

// logLowerTail returns ln I_x(A, B) for x ≤ (A+1)/(A+B+2), where both expansions converge fast.
func (d Beta) logLowerTail(logX, logY float64) float64 {
	x := math.Exp(logX)
	logLeadingTerm := d.A*logX - d.logNorm()
	if d.A < 1 {
		// Every correction carries a factor A, so 1 − I keeps its digits however small A is.
		return min(logLeadingTerm+math.Log1p(d.A*d.powerSeries(x)), 0)
	}
	return min(logLeadingTerm+d.B*logY+math.Log(d.continuedFraction(x)), 0)
}

// An expansion ends when a further term changes it by about a float64's rounding, 1e-16.
// The limits on terms are round safety margins.
const (
	seriesTolerance   = 1e-17
	mostSeriesTerms   = 500
	fractionTolerance = 1e-15
	mostFractionTerms = 1e6
)

// powerSeries returns the sum in the hypergeometric form of the incomplete beta function (DLMF 8.17.7):
//
//	I_x(A, B) = x^A / (A · B(A, B)) · (1 + A Σₙ (1−B)ₙ xⁿ / (n! (A+n))), for n from 1.
func (d Beta) powerSeries(x float64) float64 {
	sum, term := 0.0, 1.0
	for n := 1.0; n < mostSeriesTerms; n++ {
		term *= (n - d.B) * x / n
		sum += term / (d.A + n)
		if math.Abs(term) <= seriesTolerance*math.Abs(sum) {
			break
		}
	}
	return sum
}

// continuedFraction returns the last factor of DLMF 8.17.22, whose coefficients dₙ are in 8.17.23:
//
//	I_x(A, B) = x^A (1−x)^B / (A · B(A, B)) · 1/(1 + d₁/(1 + d₂/(1 + …))).
//
// It needs about √max(A, B) terms. Lentz's (1976) method carries the ratios of successive numerators, and the inverse
// ratios of successive denominators, which do not overflow.
func (d Beta) continuedFraction(x float64) float64 {
	a, b := d.A, d.B
	numerators := 1.0
	denominators := 1 / (1 - (a+b)*x/(a+1))
	value := denominators
	for m := 1.0; m < mostFractionTerms; m++ {
		even := m * (b - m) * x / ((a + 2*m - 1) * (a + 2*m))
		numerators = 1 + even/numerators
		denominators = 1 / (1 + even*denominators)
		value *= numerators * denominators

		odd := -(a + m) * (a + b + m) * x / ((a + 2*m) * (a + 2*m + 1))
		numerators = 1 + odd/numerators
		denominators = 1 / (1 + odd*denominators)
		value *= numerators * denominators

		if math.Abs(numerators*denominators-1) < fractionTolerance {
			break
		}
	}
	return value
}
