package outlook

import (
	"math"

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

// rounding is the relative difference within which two figures count as equal. Shares to groups are kept to seven
// digits, and without it a figure that cannot move would fall outside its own range.
const rounding = 1e-6

// Departs reports whether there is an outcome, and it lies outside the 90% range.
func (f Figure) Departs() bool {
	return f.HasOutcome && isOutside(f.Outcome, f.Q05, f.Q95)
}

func isOutside(x, low, high float64) bool {
	return x < low*(1-rounding) || x > high*(1+rounding)
}

func (f *Figure) summarise(draws []float64, sorter *ranking.Sorter) {
	f.Known = true
	q := sorter.FiveQuantiles(draws)
	for k := range q {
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

	n := float64(len(draws))
	below, above := countBeyond(draws, f.Outcome, f.Outcome)
	f.Percentile = (n + float64(below-above)) / (2 * n)
	below, above = countBeyond(draws, f.Q05, f.Q95)
	f.ChanceOutside = float64(below+above) / n
}

// countBeyond counts the draws below low and above high, by more than rounding. It compares the bits of these
// non-negative numbers, which needs no branch.
func countBeyond(draws []float64, low, high float64) (below, above int) {
	const signBit = 63
	lowBits := math.Float64bits(low * (1 - rounding))
	highBits := math.Float64bits(high * (1 + rounding))
	for _, draw := range draws {
		bits := math.Float64bits(draw)
		below += int((bits - lowBits) >> signBit)
		above += int((highBits - bits) >> signBit)
	}
	return below, above
}
