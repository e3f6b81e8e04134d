package packing

import (
	"math"
	"strconv"
)

// The significant digits that a number can keep.
const (
	FewestDigits = 3
	MostDigits   = 7
)

const (
	leastMantissa  = 100
	stepsPerDecade = 900
	// leastExponent is the power of ten of the first step's last digit. No trade is as small, in any unit.
	leastExponent = -40
	// partsOfStep is how many units of a remainder make one of the third digit.
	partsOfStep = 10_000
)

// Number is (100 + (step-1) mod 900 + remainder/10,000) × 10^((step-1) div 900 - 40), or 0 if its step is.
type Number struct {
	step      int32
	remainder int16
}

// Round keeps that many significant digits. What is not positive and finite, or is below the ladder, becomes 0.
func Round(x float64, digits int) Number {
	if !(x >= math.Pow10(leastExponent+FewestDigits-1)) || math.IsInf(x, 0) {
		return Number{}
	}
	mantissa, exponent := leadingDigits(x)
	n := Number{step: int32(1 + (exponent-leastExponent)*stepsPerDecade + mantissa - leastMantissa)}
	if digits > FewestDigits {
		n.remainder = remainderOf(x/math.Pow10(exponent)-float64(mantissa), mantissa, digits)
	}
	return n
}

// leadingDigits rounds x to mantissa × 10^exponent, with three digits. One division tells them, unless x lies so near
// the middle of two steps that its error could matter.
func leadingDigits(x float64) (mantissa, exponent int) {
	const nearMiddle = 0.499999 // of a step; the division is off by about 1e-13
	_, twos := math.Frexp(x)
	exponent = int(math.Floor(float64(twos-1)*math.Ln2/math.Ln10)) - (FewestDigits - 1) // or one too few
	scaled := x / math.Pow10(exponent)
	if scaled >= 10*leastMantissa {
		scaled /= 10
		exponent++
	}
	rounded := math.RoundToEven(scaled)
	if math.Abs(scaled-rounded) > nearMiddle || rounded == 10*leastMantissa {
		return writtenDigits(x)
	}
	return int(rounded), exponent
}

// writtenDigits is leadingDigits by exact decimal arithmetic.
func writtenDigits(x float64) (mantissa, exponent int) {
	var buffer [16]byte
	text := strconv.AppendFloat(buffer[:0], x, 'e', FewestDigits-1, 64) // 1.23e+04
	mantissa = 100*int(text[0]-'0') + 10*int(text[2]-'0') + int(text[3]-'0')
	exponent, _ = strconv.Atoi(string(text[5:])) // strconv reads what it wrote
	return mantissa, exponent - (FewestDigits - 1)
}

// remainderOf rounds a part of a step. It stops short of half a step unless the number lies there, or else a second
// rounding, to three digits, could go the wrong way.
func remainderOf(part float64, mantissa, digits int) int16 {
	const floatError = 1e-6
	unit := math.Pow10(MostDigits - digits)
	exact := float64(part * partsOfStep) // the conversion keeps processors from fusing it with a later sum
	half := partsOfStep / 2.0
	if mantissa == leastMantissa && exact < 0 {
		half /= 10 // the step from 999 to 1000 is a tenth of the next
		unit = max(unit/10, 1)
	}
	rounded := unit * math.Round(exact/unit)
	if math.Abs(rounded) >= half && math.Abs(rounded-exact) > floatError {
		rounded -= math.Copysign(unit, rounded)
	}
	return int16(rounded)
}
