package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Axis says how to show one coordinate of a panel's marks, from which it takes its range.
// The zero value is linear and has no label.
type Axis struct {
	Label   string `json:"label,omitempty"`   // what is measured, and in which unit; empty for none
	Log     bool   `json:"log,omitempty"`     // a logarithmic scale, without values that are not positive
	Percent bool   `json:"percent,omitempty"` // the values are shares, and are written as percentages
	Whole   bool   `json:"whole,omitempty"`   // ticks only at whole numbers
	Years   bool   `json:"years,omitempty"`   // as Whole, but written without separators

	// Names makes a vertical axis a list of rows, at the values 0, 1, … from the top. It is nil for numbers.
	Names []string `json:"names,omitempty"`
	// Include holds values that must be in range although no mark has them, such as 0.
	Include []float64 `json:"include,omitempty"`
}

const (
	// paddingShare of the data's range is added at either end, which keeps marks off the panel's edge.
	paddingShare = 0.04
	// negligiblePadding is relative to the size of the values. Below it they count as one value, since they may
	// differ only by rounding.
	negligiblePadding = 1e-9

	// The padding about a single value.
	loneWholePadding = 1   // reaches the next tick
	lonePadding      = 0.5 // about 0, or in decades
	lonePaddingShare = 0.1 // of any other value

	// smallestTickLimit is how many ticks are allowed even on the shortest axis.
	smallestTickLimit = 3
)

// shows says whether the axis has a place for x.
func (a Axis) shows(x float64) bool {
	finite := !math.IsNaN(x) && !math.IsInf(x, 0)
	return finite && (!a.Log || x > 0)
}

// discrete says whether ticks belong only at whole numbers.
func (a Axis) discrete() bool { return a.Whole || a.Years }

// apply gives gonum's axis, which has that length, a scale, a range for the values, and ticks about spacing apart.
func (a Axis) apply(axis *plot.Axis, values []float64, length, spacing vg.Length) {
	if a.Log {
		axis.Scale = plot.LogScale{}
	}
	axis.Min, axis.Max = a.limits(values)
	mostTicks := max(int(length/spacing)+1, smallestTickLimit)
	axis.Tick.Marker = plot.ConstantTicks(a.ticks(axis.Min, axis.Max, mostTicks))
}

// limits returns a padded range for the values. It is never empty, and on a log axis never reaches 0.
func (a Axis) limits(values []float64) (low, high float64) {
	shown := slices.DeleteFunc(slices.Concat(values, a.Include), func(x float64) bool { return !a.shows(x) })
	if len(shown) == 0 {
		shown = []float64{1} // has a place on either scale
	}
	low = slices.Min(shown)
	high = slices.Max(shown)
	if !a.Log {
		padding := a.padding(low, high)
		return low - padding, high + padding
	}
	logLow := math.Log10(low)
	logHigh := math.Log10(high)
	padding := a.padding(logLow, logHigh)
	return math.Pow(10, logLow-padding), math.Pow(10, logHigh+padding)
}

// padding is the room to leave at either end of a range. On a log axis all three are in decades.
func (a Axis) padding(low, high float64) float64 {
	usual := paddingShare * (high - low)
	switch {
	case usual > negligiblePadding*math.Abs(high):
		return usual
	case a.discrete():
		return loneWholePadding
	case a.Log || high == 0:
		return lonePadding
	default:
		return lonePaddingShare * math.Abs(high)
	}
}
