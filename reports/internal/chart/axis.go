package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"tradeurn/internal/sys/phrase"
)

// Axis takes its range from the marks.
type Axis struct {
	Label   string
	Log     bool
	Percent bool // values are shares
	Whole   bool // ticks only at whole numbers
	Years   bool
	Names   []string  // of the places 0, 1, …, from the top; for a vertical axis
	Include []float64 // values that must be in range
}

func (a Axis) shows(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) && (!a.Log || x > 0) }

// apply sets a range with some room, which is never empty and on a log axis never reaches 0.
func (a Axis) apply(axis *plot.Axis, values []float64, length, spacing vg.Length) {
	values = slices.DeleteFunc(slices.Concat(values, a.Include), func(x float64) bool { return !a.shows(x) })
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	if a.Log {
		low, high, axis.Scale = math.Log10(low), math.Log10(high), plot.LogScale{}
	}
	room := 0.04 * (high - low)
	switch {
	case room > 1e-9*math.Abs(high):
	case a.Years || a.Whole:
		room = 1
	case a.Log || high == 0:
		room = 0.5
	default:
		room = 0.1 * math.Abs(high)
	}
	if axis.Min, axis.Max = low-room, high+room; a.Log {
		axis.Min, axis.Max = math.Pow(10, axis.Min), math.Pow(10, axis.Max)
	}
	axis.Tick.Marker = plot.ConstantTicks(a.ticks(axis.Min, axis.Max, max(int(length/spacing)+1, 3)))
}

func (a Axis) ticks(low, high float64, most int) (ticks []plot.Tick) {
	if a.Log && high > 4*low {
		return a.logTicks(low, high, most)
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/float64(most))))
	count := func(step float64) int { return int(math.Floor(high/step)-math.Ceil(low/step)) + 1 }
	for _, multiple := range []float64{1, 2, 2.5, 5, 10, 20} {
		if count(step*multiple) <= most && (multiple != 2.5 || step >= 10 && !a.Years || !a.Whole && !a.Years) {
			step *= multiple
			break
		}
	}
	if a.Whole || a.Years {
		step = max(step, 1)
	}
	for k := math.Ceil(low / step); k*step <= high; k++ {
		ticks = append(ticks, plot.Tick{Value: k * step, Label: a.format(k * step)})
	}
	return ticks
}

func (a Axis) logTicks(low, high float64, most int) (ticks []plot.Tick) {
	decades, multiples := math.Log10(high/low), []float64{1}
	if 3*decades <= float64(most) || decades < 1.4 {
		multiples = []float64{1, 2, 5}
	} else if 2*decades <= float64(most) || decades < 2 {
		multiples = []float64{1, 3}
	}
	stride := math.Ceil(decades / float64(most))
	for exponent := stride * math.Floor(math.Log10(low)/stride); exponent <= math.Log10(high); exponent += stride {
		for _, multiple := range multiples {
			if x := multiple * math.Pow(10, exponent); low <= x && x <= high {
				ticks = append(ticks, plot.Tick{Value: x, Label: a.format(x)})
			}
		}
	}
	return ticks
}

func (a Axis) format(x float64) string {
	suffix := ""
	switch size := math.Abs(x); {
	case a.Years:
		return phrase.Plain(int(math.Round(x)))
	case a.Percent:
		x, suffix = 100*x, "%"
	case size >= 1e12:
	case size >= 1e9:
		x, suffix = x/1e9, "bn"
	case size >= 1e6:
		x, suffix = x/1e6, "m"
	}
	return phrase.Short(x) + suffix
}
