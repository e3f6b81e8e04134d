package probability

import (
	"math"
	"math/cmplx"

	"tradeurn/internal/stat/special"
)

// logIncomplete returns ln P(a, x), or with upper ln Q(a, x): the regularised incomplete gamma functions,
// for complex x off the negative axis. Imaginary parts are right up to whole turns.
func logIncomplete(a float64, x complex128, upper bool) complex128 {
	var value complex128
	size, isUpper := cmplx.Abs(x), false
	switch logX := cmplx.Log(x); {
	case size < 2 || size+real(x) < 4 && size < 200 && size > a: // DLMF 8.7.1; near the negative axis its terms do not cancel
		sum, term := complex128(0), complex128(1)
		for n := 1.0; n < 1000 && (n <= size || squared(term) > 1e-34*squared(sum)); n++ {
			term *= -x * complex(1/n, 0)
			sum += term * complex(a/(a+n), 0)
		}
		value = complex(a, 0)*logX - complex(special.LogRising(1, a), 0) + log1p(sum)
	case size < a+1: // DLMF 8.7.1, second form
		sum, term := complex128(1), complex128(1)
		for n := 1.0; n < 1e6 && squared(term) > 1e-34*squared(sum); n++ {
			term *= x * complex(1/(a+n), 0)
			sum += term
		}
		value = complex(a, 0)*logX - x - complex(special.LogGamma(a+1), 0) + cmplx.Log(sum)
	default:
		value, isUpper = complex(a, 0)*logX-x-complex(special.LogGamma(a), 0)+cmplx.Log(legendreFraction(a, x)), true
	}
	switch {
	case isUpper == upper:
		return value
	case real(value) < -1:
		return log1p(-cmplx.Exp(value))
	case real(value) > 30:
		return value + cmplx.Log(cmplx.Exp(-value)-1)
	}
	return cmplx.Log(-expm1(value))
}

// legendreFraction evaluates DLMF 8.9.2 by Lentz's method.
func legendreFraction(a float64, x complex128) complex128 {
	b := x + complex(1-a, 0)
	c, d := complex(1e150, 0), 1/b
	value := d
	for n := 1.0; n < 1e5; n++ {
		numerator := complex(n*(a-n), 0)
		b += 2
		c, d = b+numerator/c, 1/(b+numerator*d)
		if value *= c * d; squared(c*d-1) < 1e-30 {
			break
		}
	}
	return value
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func log1p(z complex128) complex128 {
	if squared(z) > 0.25 {
		return cmplx.Log(1 + z)
	}
	return complex(math.Log1p(2*real(z)+squared(z))/2, math.Atan2(imag(z), 1+real(z)))
}

func expm1(z complex128) complex128 {
	sin, cos := math.Sincos(imag(z) / 2)
	return complex(math.Expm1(real(z))*(1-2*sin*sin)-2*sin*sin, math.Exp(real(z))*2*sin*cos)
}
