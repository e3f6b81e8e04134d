package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The layout of a float64.
const (
	mantissaBits = 52
	mantissaMask = 1<<mantissaBits - 1
	exponentBias = 1023
	signBit      = 63
)

// ln 2 in two parts. The first ends in zero bits, so its product with any float64's exponent is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// The lengths of the series. At the widest argument of each, the first term left out is below 2⁻⁵³ of the sum.
const (
	logTerms = 10
	expTerms = 14
	sinTerms = 8
	cosTerms = 9
)

// largestExponent is the same as in package kernel: the largest whole x for which e⁻ˣ is a normal float64.
const largestExponent = 708

// inPlace returns the body of a function that replaces each of its values x by f(x).
func inPlace(f func(vector) vector) func() {
	return func() {
		pass := loopOver("values")
		values := pass.at("values")
		inBothWidths(func() {
			pass.each("next", width(), func() {
				VMOVUPD(f(load(values)), values)
			})
		})
	}
}

// logarithm writes x as 2ᵏ m with m in [√½, √2), and returns k ln 2 + ln m. With s = (m−1)/(m+1), so |s| < 0.172,
//
//	ln m = 2 artanh s = s Σₙ 2 s²ⁿ / (2n + 1).
func logarithm(x vector) vector {
	// Adding the distance in bits from √½ to 1 carries into the exponent just when the mantissa is √2 or more.
	rootHalf := math.Float64bits(math.Sqrt2 / 2)
	shifted := addWords(x, word(math.Float64bits(1)-rootHalf))

	// AVX2 cannot convert 64-bit integers. A whole number put in the mantissa of 2⁵² gives 2⁵² plus that number.
	biasedExponent := shiftRight(shifted, U8(mantissaBits))
	k := sub(or(biasedExponent, number(1<<mantissaBits)), number(1<<mantissaBits+exponentBias))
	m := addWords(and(shifted, word(mantissaMask)), word(rootHalf))

	s := div(sub(m, number(1)), add(m, number(1)))
	artanhTerm := func(n float64) float64 { return 2 / (2*n + 1) }
	sum := mul(s, powerSeries(mul(s, s), logTerms, artanhTerm))
	addProduct(sum, k, number(ln2Low))
	addProduct(sum, k, number(ln2High))
	return sum
}

// exponential writes x as k ln 2 + r with |r| ≤ ½ ln 2, and returns 2ᵏ Σₙ rⁿ / n!. It bounds x as kernel.Exp does.
func exponential(x vector) vector {
	r := minimum(maximum(x, number(-largestExponent)), number(largestExponent))

	const rounder = 0x1.8p52 // adding it leaves the nearest whole number, of either sign, in the low bits
	rounded := load(number(rounder))
	addProduct(rounded, r, number(math.Log2E))
	k := sub(rounded, number(rounder))
	subtractProduct(r, k, number(ln2High))
	subtractProduct(r, k, number(ln2Low))

	expR := powerSeries(r, expTerms, inverseFactorial)
	result := addWords(expR, shiftLeft(rounded, U8(mantissaBits))) // adds k to the exponent
	return keepIf(result, x, atLeast, number(-largestExponent))
}

// sinCos sums Taylor's series for |angle| ≤ π/4.
func sinCos(angle vector) (sin, cos vector) {
	sinTerm := func(n float64) float64 { return math.Pow(-1, n) * inverseFactorial(2*n+1) }
	cosTerm := func(n float64) float64 { return math.Pow(-1, n) * inverseFactorial(2*n) }

	square := mul(angle, angle)
	sin = mul(angle, powerSeries(square, sinTerms, sinTerm))
	cos = powerSeries(square, cosTerms, cosTerm)
	return sin, cos
}

// powerSeries sums the first terms of Σₙ coefficient(n) xⁿ, from n = 0. The odd and the even terms each follow
// Horner's rule in x², which halves the chain of steps that wait on one another.
func powerSeries(x vector, terms int, coefficient func(n float64) float64) vector {
	square := mul(x, x)
	var sums [2]vector // of the even terms but the first, and of the odd ones
	for n := terms - 1; n > 0; n-- {
		term := number(coefficient(float64(n)))
		if sums[n%2] == nil {
			sums[n%2] = load(term)
		} else {
			VFMADD213PD(term, square, sums[n%2]) // sum = sum · x² + term
		}
	}
	sum := sums[1]
	addProduct(sum, sums[0], x)
	VFMADD213PD(number(coefficient(0)), x, sum)
	return sum
}

func inverseFactorial(n float64) float64 {
	return 1 / math.Round(math.Gamma(n+1))
}
