// Package phrase writes numbers and lists for people.
package phrase

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Undefined stands for a value that does not exist.
const Undefined = "–"

// Plain writes a whole number without separators, as for a year.
func Plain(n int) string { return strconv.Itoa(n) }

// Whole writes 12,345.
func Whole(n int) string { return Fixed(float64(n), 0) }

// Fixed writes a number with that many decimals, thousands separators and a true minus sign.
func Fixed(x float64, decimals int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Undefined
	}
	text := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	for i := strings.IndexByte(text+".", '.') - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	if x < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// Significant writes a number to that many significant digits, but keeps a large one whole.
func Significant(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case x == 0 || math.IsNaN(x) || math.IsInf(x, 0):
		return Fixed(x, 0)
	case size < 1e-4 || size >= 1e12:
		return strconv.FormatFloat(x, 'e', digits-1, 64)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(size, 'e', digits-1, 64), 64)
	return Fixed(x, max(digits-1-int(math.Floor(math.Log10(rounded)+1e-12)), 0))
}

// Number writes three significant digits.
func Number(x float64) string { return Significant(x, 3) }

// Short writes a round number without trailing zeros.
func Short(x float64) string {
	mantissa, exponent, scientific := strings.Cut(Significant(x, 7), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimRight(strings.TrimRight(mantissa, "0"), ".")
	}
	if scientific {
		return mantissa + "e" + exponent
	}
	return mantissa
}

// Percent writes a share. It never rounds to 0% or 100% one that is not.
func Percent(share float64) string {
	switch {
	case math.IsNaN(share):
		return Undefined
	case share > 0 && share < 0.00005:
		return "<0.01%"
	case share > 0.9995 && share < 1-1e-12:
		return ">99.9%"
	case share != 0 && math.Abs(share) < 0.00995:
		return Fixed(100*share, 2) + "%"
	}
	return Fixed(100*share, 1) + "%"
}

// Money writes an amount given in millions of dollars.
func Money(millions float64) string {
	size, sign := math.Abs(millions), ""
	if millions < 0 {
		sign = "−"
	}
	switch {
	case math.IsNaN(millions):
		return Undefined
	case size >= 999500:
		return sign + "$" + Number(size/1e6) + " trillion"
	case size >= 999.5:
		return sign + "$" + Number(size/1e3) + " billion"
	case size >= 0.9995:
		return sign + "$" + Number(size) + " million"
	}
	return sign + "$" + Fixed(size*1e6, 0)
}

// Count writes "1 flow" or "2 flows".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "y"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return Whole(n) + " " + noun
}

// List writes "a, b and c", or "a, b and 5 more" beyond the limit.
func List(items []string, limit int) string {
	if len(items) > limit {
		items = append(slices.Clone(items[:limit]), fmt.Sprintf("%d more", len(items)-limit))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Years writes ascending years, with runs as ranges: "1990–1992 and 1995".
func Years(years []int) string {
	var runs []string
	for start, end := 0, 0; start < len(years); start = end {
		for end++; end < len(years) && years[end] == years[end-1]+1; end++ {
		}
		if runs = append(runs, Plain(years[start])); end-start > 1 {
			runs[len(runs)-1] += "–" + Plain(years[end-1])
		}
	}
	return List(runs, 6)
}
