// Package phrase writes numbers, lists and suggestions for people, in English.
//
// Messages, the page and the figures all use it, so that a number looks the same wherever it appears. What programs
// read, such as a CSV file, must not: the text has separators and a true minus sign, and is rounded.
package phrase

import (
	"math"
	"strconv"
	"strings"
)

// Undefined stands for a value that does not exist.
const Undefined = "–"

const minusSign = "−" // U+2212, not a hyphen

// Plain writes a whole number without separators, as for a year.
func Plain(n int) string { return strconv.Itoa(n) }

// Whole writes 12,345.
func Whole(n int) string { return Fixed(float64(n), 0) }

// Fixed writes a number with that many decimals, thousands separators and a true minus sign. What rounds to zero has
// no sign. NaN and the infinities are Undefined.
func Fixed(x float64, decimals int) string {
	if !isFinite(x) {
		return Undefined
	}
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	roundsToZero := strings.Trim(digits, "0.") == ""
	if x < 0 && !roundsToZero {
		return minusSign + groupThousands(digits)
	}
	return groupThousands(digits)
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// groupThousands puts commas into the whole part of an unsigned decimal.
func groupThousands(digits string) string {
	const groupSize = 3
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - groupSize; i > 0; i -= groupSize {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Outside these sizes a number is written with an exponent, since its zeros would be hard to count.
const (
	smallestPositional = 1e-4
	positionalLimit    = 1e12
)

// Significant writes a number to that many significant digits, but keeps a large one whole: 0.00123, 12.3, 12,346.
func Significant(x float64, digits int) string {
	if x == 0 || !isFinite(x) {
		return Fixed(x, 0)
	}
	size := math.Abs(x)
	if size < smallestPositional || size >= positionalLimit {
		return strconv.FormatFloat(x, 'e', digits-1, 64)
	}
	decimals := digits - 1 - roundedExponent(size, digits)
	return Fixed(x, max(decimals, 0))
}

// roundedExponent is the power of ten of a positive number's first digit, once the number is rounded to that many
// digits: 9.996 becomes 10.0, so it is 1.
func roundedExponent(size float64, digits int) int {
	// The logarithm of a power of ten can come out just below the whole number.
	const logarithmSlack = 1e-12

	scientific := strconv.FormatFloat(size, 'e', digits-1, 64)
	rounded, _ := strconv.ParseFloat(scientific, 64) // strconv reads what it wrote
	return int(math.Floor(math.Log10(rounded) + logarithmSlack))
}

// Number writes three significant digits.
func Number(x float64) string { return Significant(x, 3) }

// Short writes a round number without trailing zeros, as on an axis: 0.25, 1,000, 2e-06.
func Short(x float64) string {
	// Enough for a round number, and few enough to hide the error in a product such as 3 × 0.1.
	const digits = 7

	mantissa, exponent, scientific := strings.Cut(Significant(x, digits), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimRight(mantissa, "0")
		mantissa = strings.TrimSuffix(mantissa, ".")
	}
	if scientific {
		return mantissa + "e" + exponent
	}
	return mantissa
}

// The shares at which Percent changes its form.
const (
	roundsToNothing    = 0.00005   // less would be 0.00%
	roundsToOnePercent = 0.00995   // less has two decimals; this would be 1.00%
	roundsToAll        = 0.9995    // this and more would be 100.0%
	countsAsAll        = 1 - 1e-12 // shares that add up to 1 may fall short of it by rounding
)

// Percent writes a share with one decimal, or with two below 1%. It never rounds to 0% or 100% one that lies between
// them. NaN is Undefined.
func Percent(share float64) string {
	switch {
	case math.IsNaN(share):
		return Undefined
	case share > 0 && share < roundsToNothing:
		return "<0.01%"
	case share >= roundsToAll && share < countsAsAll:
		return ">99.9%"
	case share != 0 && math.Abs(share) < roundsToOnePercent:
		return Fixed(100*share, 2) + "%"
	default:
		return Fixed(100*share, 1) + "%"
	}
}

// The amounts, in millions, from which three digits round to 1.00 of the next unit.
const (
	roundsToMillion  = 0.9995
	roundsToBillion  = 999.5
	roundsToTrillion = 999_500
)

// Money writes an amount given in millions of dollars: $250,000, $1.25 million, $17.2 trillion.
// NaN and the infinities are Undefined.
func Money(millions float64) string { return Millions("$", millions) }

// Millions is Money with another symbol before the digits, or with none.
func Millions(symbol string, millions float64) string {
	if !isFinite(millions) {
		return Undefined
	}
	prefix := symbol
	if millions < 0 {
		prefix = minusSign + symbol
	}
	size := math.Abs(millions)
	switch {
	case size >= roundsToTrillion:
		return prefix + Number(size/1e6) + " trillion"
	case size >= roundsToBillion:
		return prefix + Number(size/1e3) + " billion"
	case size >= roundsToMillion:
		return prefix + Number(size) + " million"
	default:
		return prefix + Fixed(size*1e6, 0)
	}
}
