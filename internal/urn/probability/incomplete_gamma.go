package probability

import (
	"math"
	"math/cmplx"

	"tradeurn/internal/stat/special"
)

// Where the alternating series is used. Its terms sum in size to about e^|x|, against a result of about e^−Re x, so it
// loses a factor of e^(|x| + Re x) to cancellation: little near 0, or near the negative axis. The bounds are round.
const (
	alternatingRadius  = 2   // within this |x|, always
	alternatingLogLoss = 4   // further out, while |x| + Re x is below this
	alternatingReach   = 200 // and |x| is below this, which keeps the squared terms finite
)

// When the expansions stop. The tolerances are on squares, and near the square of float64's precision.
// The counts are round margins that only guard against an endless loop.
const (
	seriesSquaredTolerance   = 1e-34
	fractionSquaredTolerance = 1e-30
	mostAlternatingTerms     = 1000
	mostKummerTerms          = 1e6
	mostFractionTerms        = 1e5
)

// logIncompleteGamma returns ln P(a, x), or with upper ln Q(a, x) = ln(1 − P(a, x)): the regularised incomplete gamma
// functions, for a > 0 and complex x off the negative axis. Imaginary parts are right up to whole turns.
// DLMF is the NIST Digital Library of Mathematical Functions.
func logIncompleteGamma(a float64, x complex128, upper bool) complex128 {
	size := cmplx.Abs(x)
	nearNegativeAxis := size+real(x) < alternatingLogLoss && size < alternatingReach && size > a

	var logValue complex128
	isUpper := false
	switch {
	case size < alternatingRadius || nearNegativeAxis:
		logValue = logLowerByAlternatingSeries(a, x, size)
	case size < a+1:
		logValue = logLowerByKummerSeries(a, x)
	default:
		logValue = logUpperByContinuedFraction(a, x)
		isUpper = true
	}
	if isUpper == upper {
		return logValue
	}
	return logOneMinusExp(logValue)
}

// logLowerByAlternatingSeries takes size = |x|, up to which the terms grow. It evaluates DLMF 8.7.1:
//
//	P(a, x) = xᵃ / Γ(a + 1) · (1 + Σₙ≥₁ (−x)ⁿ/n! · a/(a + n)).
//
// Every term of the sum carries a factor a, so 1 − P keeps its digits for tiny a.
func logLowerByAlternatingSeries(a float64, x complex128, size float64) complex128 {
	sum, term := complex128(0), complex128(1)
	for n := 1.0; n < mostAlternatingTerms && (n <= size || stillCounts(term, sum)); n++ {
		term *= -x * complex(1/n, 0)
		sum += term * complex(a/(a+n), 0)
	}
	return complex(a, 0)*cmplx.Log(x) - complex(special.LogRising(1, a), 0) + log1p(sum)
}

// logLowerByKummerSeries evaluates the other form of DLMF 8.7.1, whose terms fall from the start for |x| < a + 1:
//
//	P(a, x) = xᵃ e^−x / Γ(a + 1) · Σₙ≥₀ xⁿ / ((a + 1) … (a + n)).
func logLowerByKummerSeries(a float64, x complex128) complex128 {
	sum, term := complex128(1), complex128(1)
	for n := 1.0; n < mostKummerTerms && stillCounts(term, sum); n++ {
		term *= x * complex(1/(a+n), 0)
		sum += term
	}
	return complex(a, 0)*cmplx.Log(x) - x - complex(special.LogGamma(a+1), 0) + cmplx.Log(sum)
}

func stillCounts(term, sum complex128) bool {
	return squaredAbs(term) > seriesSquaredTolerance*squaredAbs(sum)
}

// logUpperByContinuedFraction evaluates the even part of Legendre's fraction, DLMF 8.9.2, by Lentz's method:
//
//	Q(a, x) = xᵃ e^−x / Γ(a) · 1/(b₀ + a₁/(b₁ + a₂/(b₂ + …))),  with aₙ = n (a − n) and bₙ = x + 1 − a + 2n.
func logUpperByContinuedFraction(a float64, x complex128) complex128 {
	const nearlyInfinite = 1e150 // Lentz's first ratio c, for a fraction without a leading term

	b := x + complex(1-a, 0)
	c := complex(nearlyInfinite, 0)
	d := 1 / b
	fraction := d
	for n := 1.0; n < mostFractionTerms; n++ {
		numerator := complex(n*(a-n), 0)
		b += 2
		c = b + numerator/c
		d = 1 / (b + numerator*d)
		fraction *= c * d
		if squaredAbs(c*d-1) < fractionSquaredTolerance {
			break
		}
	}
	return complex(a, 0)*cmplx.Log(x) - x - complex(special.LogGamma(a), 0) + cmplx.Log(fraction)
}

// logOneMinusExp returns ln(1 − e^z). The bounds between its three forms are round.
func logOneMinusExp(z complex128) complex128 {
	const (
		logSmall = -1 // below this, 1 − e^z is near 1 and its logarithm needs log1p
		logLarge = 30 // above this, e^z is factored out before it can overflow
	)
	switch {
	case real(z) < logSmall:
		return log1p(-cmplx.Exp(z))
	case real(z) > logLarge:
		return z + cmplx.Log(cmplx.Exp(-z)-1)
	default:
		return cmplx.Log(-expm1(z))
	}
}

// squaredAbs returns |z|².
func squaredAbs(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// log1p returns ln(1 + z), and keeps its digits for small z through |1 + z|² = 1 + 2 Re z + |z|².
func log1p(z complex128) complex128 {
	const smallRadius = 0.5 // beyond it, 1 + z loses nothing
	if squaredAbs(z) > smallRadius*smallRadius {
		return cmplx.Log(1 + z)
	}
	return complex(math.Log1p(2*real(z)+squaredAbs(z))/2, math.Atan2(imag(z), 1+real(z)))
}

// expm1 returns e^z − 1, and keeps its digits for small z through cos y = 1 − 2 sin²(y/2).
func expm1(z complex128) complex128 {
	sin, cos := math.Sincos(imag(z) / 2)
	return complex(math.Expm1(real(z))*(1-2*sin*sin)-2*sin*sin, math.Exp(real(z))*2*sin*cos)
}
