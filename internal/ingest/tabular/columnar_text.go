package tabular

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // a file's time zone must mean the same on a machine without a zone database

	"github.com/apache/arrow/go/v17/arrow"
)

// floatText writes the shortest decimal that stands for a float of 32 or 64 bits. NaN is how pandas leaves a gap.
// Exponents are kept for extremes, since a year or a code may be stored as a float.
func floatText(x float64, bits int) string {
	const smallestPlain, largestPlain = 1e-6, 1e21 // as in JSON
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return ""
	case size != 0 && size < smallestPlain, size >= largestPlain:
		return strconv.FormatFloat(x, 'g', -1, bits)
	}
	return strconv.FormatFloat(x, 'f', -1, bits)
}

// halfText is floatText for the bits of an IEEE 754 binary16: a sign, 5 of exponent and 10 of fraction.
func halfText(bits uint16) string {
	const mostDigits = 5 // that are needed to tell two such numbers apart
	sign := 1 - 2*float64(bits>>15)
	magnitude := bits & 0x7FFF
	switch infinity := uint16(0x7C00); {
	case magnitude > infinity:
		return ""
	case magnitude == infinity:
		return floatText(math.Inf(int(sign)), 64)
	}

	x := halfValue(magnitude)
	for digits := 1; digits <= mostDigits && x != math.Trunc(x); digits++ {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		if x+halfValue(magnitude-1) < 2*short && 2*short < x+halfValue(magnitude+1) {
			return floatText(sign*short, 64)
		}
	}
	return floatText(sign*x, 64)
}

func halfValue(magnitude uint16) float64 {
	exponent, fraction := int(magnitude>>10), float64(magnitude&0x3FF)
	if exponent == 0 {
		return math.Ldexp(fraction, -24)
	}
	return math.Ldexp(1024+fraction, exponent-25)
}

// decimalText writes unscaled × 10^-scale in full, without zeros at the end of a fraction.
func decimalText(unscaled *big.Int, scale int) string {
	const mostDigits = 76 // of Arrow's widest decimal
	if scale < 0 || scale > mostDigits {
		return unscaled.String() + "e" + strconv.Itoa(-scale)
	}
	digits, isNegative := strings.CutPrefix(unscaled.String(), "-")
	digits = strings.Repeat("0", max(0, scale+1-len(digits))) + digits
	point := len(digits) - scale
	text := digits[:point] + strings.TrimRight("."+digits[point:], "0")
	if isNegative {
		text = "-" + text
	}
	return strings.TrimSuffix(text, ".")
}

// dateText writes a number of days since 1970 in ISO 8601.
func dateText(days int64) string {
	const secondsPerDay = 24 * 60 * 60
	return timeText(time.Unix(days*secondsPerDay, 0).UTC())
}

// timeText writes what the calendar and the clock show in a time's own zone, and midnight as the date alone.
func timeText(t time.Time) string {
	return strings.TrimSuffix(t.Format("2006-01-02T15:04:05.999999999"), "T00:00:00")
}

// timestampText writes a number of units since 1970 as the time in a zone.
func timestampText(count int64, unit time.Duration, zone *time.Location) string {
	perSecond := int64(time.Second / unit)
	return timeText(time.Unix(count/perSecond, count%perSecond*int64(unit)).In(zone))
}

// withNewYears writes as 1 January the times in UTC that are its midnight further east, and calls assumed for each.
// Spark in Berlin stores the start of 2020 as 2019-12-31T23:00:00, which would pass for 2019.
func withNewYears(text func(i int) string, assumed func()) func(i int) string {
	const furthestEast, zoneStep = 14 * time.Hour, 15 * time.Minute // of the world's time zones
	return func(i int) string {
		cell := text(i)
		if !strings.Contains(cell, "-12-31T") {
			return cell
		}
		instant, err := time.Parse("2006-01-02T15:04:05", cell)
		newYear := time.Date(instant.Year()+1, time.January, 1, 0, 0, 0, 0, time.UTC)
		offset := newYear.Sub(instant)
		if err != nil || offset > furthestEast || offset%zoneStep != 0 {
			return cell
		}
		assumed()
		return timeText(newYear)
	}
}

// zoneNamed finds a zone such as Pacific/Fiji or +12:00. Without a name it is UTC, as times without a zone are stored.
func zoneNamed(name string) (*time.Location, error) {
	return (&arrow.TimestampType{TimeZone: name}).GetZone()
}
