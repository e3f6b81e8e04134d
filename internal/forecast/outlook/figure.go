package outlook

import (
	"math"

	"tradeurn/internal/stat/kernel/single"
	"tradeurn/internal/stat/ranking"
)

// Figures holds a corridor's forecasts, indexed by Measure.
type Figures [len(Measures)]Figure

// Figure is the forecast of one measure of a corridor.
type Figure struct {
	// Known says that there is a forecast; without one all else is zero. There is none if it needs a row or a column
	// that is seen only in part, or if a side has no trade at all at the origin.
	Known bool
	// HasOutcome says that the panel shows this figure in the year that is forecast. It does not if the exporters
	// then report nothing, or if a share's whole is nothing or is seen only in part.
	HasOutcome bool

	AtOrigin                float64 // what was observed in the origin year
	Q05, Q25, Q50, Q75, Q95 float64 // the quantiles of the draws

	Outcome    float64 // what was observed in the year that is forecast, if HasOutcome
	Percentile float64 // the part of the draws below Outcome, from 0 to 1; those equal to it count half
	// ChanceOutside is the part of the draws below Q05 or above Q95, if HasOutcome. It is a tenth, or less where many
	// draws are equal, as when the range reaches 0.
	ChanceOutside float64
}

// rounding is the relative difference within which two figures count as equal. Draws are kept to seven
// digits, and without it a figure that cannot move would fall outside its own range.
const rounding = 1e-6

// Departs reports whether there is an outcome, and it lies outside the 90% range.
func (f Figure) Departs() bool {
	return f.HasOutcome && isOutside(f.Outcome, f.Q05, f.Q95)
}

func isOutside(x, low, high float64) bool {
	return x < low*(1-rounding) || x > high*(1+rounding)
}

func (f *Figure) summarise(s sample, selector *ranking.Selector) {
	f.Known = true
	q := selector.FiveQuantiles(s.draws)
	for k := range q {
		q[k] *= s.unit
		if math.Abs(q[k]-f.AtOrigin) <= rounding*f.AtOrigin {
			q[k] = f.AtOrigin
		}
	}
	f.Q05 = q[0]
	f.Q25 = q[1]
	f.Q50 = q[2]
	f.Q75 = q[3]
	f.Q95 = q[4]
	if !f.HasOutcome {
		return
	}

	n := float64(len(s.draws))
	below, above := s.countBeyond(f.Outcome, f.Outcome)
	f.Percentile = (n + float64(below-above)) / (2 * n)
	below, above = s.countBeyond(f.Q05, f.Q95)
	f.ChanceOutside = float64(below+above) / n
}

// countBeyond counts the draws below low and above high, by more than rounding.
func (s sample) countBeyond(low, high float64) (below, above int) {
	justAbove := math.Nextafter32(float32(high*(1+rounding)/s.unit), float32(math.Inf(1)))
	below = single.CountBelow(s.draws, float32(low*(1-rounding)/s.unit))
	return below, len(s.draws) - single.CountBelow(s.draws, justAbove)
}
