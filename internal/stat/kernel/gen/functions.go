package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// ln 2 in two parts; a whole multiple of the first is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// series returns the first n of the coefficients term(0), term(1), …
func series(n int, term func(k float64) float64) []float64 {
	coefficients := make([]float64, n)
	for k := range coefficients {
		coefficients[k] = term(float64(k))
	}
	return coefficients
}

func inverseFactorial(k float64) float64 { return 1 / math.Round(math.Gamma(k+1)) }

// uniform is kernel.Uniform: the bits become the mantissa of a number in [1, 2).
func uniform(random Op) vector {
	return sub(or(right(load(random), U8(12)), number(1)), number(1-0x1p-53))
}

// logarithm writes x as 2ᵏ m with m in [√½, √2), and sums ln m = 2 artanh s for s = (m−1)/(m+1).
// With |s| < 0.172, ten terms reach the last bit.
func logarithm(x vector) vector {
	const rootHalf = 0x3FE6A09E667F3BCD
	shifted := addWords(x, word(math.Float64bits(1)-rootHalf))
	k := sub(or(right(shifted, U8(52)), number(0x1p52)), number(0x1p52+1023))
	m := addWords(and(shifted, word(1<<52-1)), word(rootHalf))
	s := div(sub(m, number(1)), add(m, number(1)))
	sum := mul(s, polynomial(mul(s, s), series(10, func(k float64) float64 { return 2 / (2*k + 1) })...))
	VFMADD231PD(number(ln2Low), k, sum)
	VFMADD231PD(number(ln2High), k, sum)
	return sum
}

// exponential writes x as k ln 2 + r with |r| ≤ ½ ln 2, and sums 14 terms of e^r.
func exponential(x vector) vector {
	const rounder = 0x1.8p52 // adding it leaves the nearest whole number in the low bits
	r := least(most(x, number(-708)), number(708))
	rounded := load(number(rounder))
	VFMADD231PD(number(math.Log2E), r, rounded)
	k := sub(rounded, number(rounder))
	VFNMADD231PD(number(ln2High), k, r)
	VFNMADD231PD(number(ln2Low), k, r)
	return and(addWords(polynomial(r, series(14, inverseFactorial)...), left(rounded, U8(52))), compare(x, notLess, number(-708)))
}

// sinCos sums Taylor's series for |angle| ≤ π/4.
func sinCos(angle vector) (sin, cos vector) {
	square := mul(angle, angle)
	alternating := func(offset float64) func(float64) float64 {
		return func(k float64) float64 { return math.Pow(-1, k) * inverseFactorial(2*k+offset) }
	}
	return mul(angle, polynomial(square, series(8, alternating(1))...)), polynomial(square, series(9, alternating(0))...)
}
