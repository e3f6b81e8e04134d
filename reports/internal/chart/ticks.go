package chart

import (
	"math"

	"gonum.org/v1/plot"

	"tradeurn/internal/sys/phrase"
)

// shortLogRatio is the ratio of high to low up to which a log axis has evenly spaced values as its ticks. So short a
// range may hold only one of 1, 2 and 5 times a power of ten.
const shortLogRatio = 4

// A log axis of fewer decades than these has that many ticks to a decade even if they are crowded, or it would be
// left with too few to read the scale from.
const (
	decadesForThreeTicks = 1.4
	decadesForTwoTicks   = 2
)

// ticks returns round values from low to high, with their labels. There are no more than most, except on a log axis,
// where that is only the aim.
func (a Axis) ticks(low, high float64, most int) []plot.Tick {
	var values []float64
	if a.Log && high > shortLogRatio*low {
		values = logTicks(low, high, most)
	} else {
		values = a.linearTicks(low, high, most)
	}

	var ticks []plot.Tick
	for _, value := range values {
		ticks = append(ticks, plot.Tick{Value: value, Label: a.format(value)})
	}
	return ticks
}

func (a Axis) linearTicks(low, high float64, most int) []float64 {
	step := a.roundStep(low, high, most)
	if a.discrete() {
		step = max(step, 1)
	}
	var values []float64
	for k := math.Ceil(low / step); k*step <= high; k++ {
		values = append(values, k*step)
	}
	return values
}

// roundStep returns the smallest of 1, 2, 2.5 and 5 times a power of ten that gives no more than most ticks.
func (a Axis) roundStep(low, high float64, most int) float64 {
	const quarter = 2.5 // of the next power of ten

	power := math.Pow(10, math.Floor(math.Log10((high-low)/float64(most))))
	// A step of 25 is whole, but one of 2.5 is not. Years go by neither.
	quartersAllowed := !a.Years && (!a.Whole || power >= 10)
	for _, multiple := range []float64{1, 2, quarter, 5, 10, 20} {
		if multiple == quarter && !quartersAllowed {
			continue
		}
		step := power * multiple
		count := int(math.Floor(high/step)-math.Ceil(low/step)) + 1
		if count <= most {
			return step
		}
	}
	return power
}

// logTicks returns powers of ten: with multiples between them over a short range, and not all of them over a long one.
func logTicks(low, high float64, most int) []float64 {
	decades := math.Log10(high / low)
	multiples := multiplesInDecade(decades, most)
	stride := math.Ceil(decades / float64(most))
	first := stride * math.Floor(math.Log10(low)/stride)

	var values []float64
	for exponent := first; exponent <= math.Log10(high); exponent += stride {
		for _, multiple := range multiples {
			value := multiple * math.Pow(10, exponent)
			if low <= value && value <= high {
				values = append(values, value)
			}
		}
	}
	return values
}

// multiplesInDecade divides a decade into nearly equal parts, as many as there is room for.
func multiplesInDecade(decades float64, most int) []float64 {
	switch {
	case 3*decades <= float64(most) || decades < decadesForThreeTicks:
		return []float64{1, 2, 5}
	case 2*decades <= float64(most) || decades < decadesForTwoTicks:
		return []float64{1, 3}
	default:
		return []float64{1}
	}
}

// format writes a tick's label: 1995, 2.5%, 12,500, 3m, 4bn or 5e+12.
func (a Axis) format(x float64) string {
	const million, billion, trillion = 1e6, 1e9, 1e12

	size := math.Abs(x)
	switch {
	case a.Years:
		return phrase.Plain(int(math.Round(x)))
	case a.Percent:
		return phrase.Short(100*x) + "%"
	case size >= billion && size < trillion:
		return phrase.Short(x/billion) + "bn"
	case size >= million && size < billion:
		return phrase.Short(x/million) + "m"
	default:
		return phrase.Short(x)
	}
}
