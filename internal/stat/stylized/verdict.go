package stylized

import "math"

// Verdict says whether a measure tells anything about a network, and if not, why. The values are stored.
type Verdict string

// The verdicts.
const (
	Informative     Verdict = "informative"
	NoFit           Verdict = "no_fit"            // no tail has enough different values
	AtCeiling       Verdict = "at_ceiling"        // degrees are pressed against the number of possible partners
	TooSteep        Verdict = "implausible_index" // the tail is not heavy at all
	TooFewPoints    Verdict = "too_few_points"
	ShortRange      Verdict = "short_range"
	LittleVariation Verdict = "little_variation" // the measure divides by a spread that is nearly 0
)

// The limits within which a fitted tail is informative. All are round choices.
const (
	// FewestTailPoints gives the tail index a standard error of a fifth of itself, since that is index / √points.
	FewestTailPoints = 25
	// LeastTailSpan is the largest value over the cut-off. Over less, nearly any falling curve looks straight.
	LeastTailSpan = 10
	// LargestTailIndex leaves one value in 100,000 beyond ten times the cut-off, which no panel could show.
	LargestTailIndex = 5
	// ceilingShare of the ceiling is where the largest value counts as held down by it.
	ceilingShare = 0.9
)

// TailExtent is what a fit of a tail is judged by.
type TailExtent struct {
	Index   float64 // a in P(X ≥ x) ∝ x^−a; NaN without a fit
	Points  float64 // the number of values from Cutoff on
	Cutoff  float64 // the least value fitted
	Largest float64 // the largest one
	Ceiling float64 // what no value can exceed; 0 for no limit
}

// Verdict gives the first reason that applies, in the order of the constants.
func (t TailExtent) Verdict() Verdict {
	switch {
	case math.IsNaN(t.Index) || t.Index <= 0:
		return NoFit
	case t.Ceiling > 0 && t.Largest >= ceilingShare*t.Ceiling:
		return AtCeiling
	case t.Index > LargestTailIndex:
		return TooSteep
	case t.Points < FewestTailPoints:
		return TooFewPoints
	case t.Largest < LeastTailSpan*t.Cutoff:
		return ShortRange
	default:
		return Informative
	}
}

// The limits within which a skewness or a correlation is informative. Both are round choices.
const (
	// FewestForShape keeps a single node from deciding the figure. Two nodes always have a correlation of ±1.
	FewestForShape = 10
	// LeastVariation is a standard deviation over its mean. Both measures are blind to scale, so below it a few
	// missing links in a full network would give figures as large as those of a very unequal one.
	LeastVariation = 0.05
)

// ShapeVerdict judges a skewness or a correlation over some nodes, given the coefficient of variation of each of its
// terms. What is NaN counts against nothing.
func ShapeVerdict(nodes float64, variations ...float64) Verdict {
	if nodes < FewestForShape {
		return TooFewPoints
	}
	for _, variation := range variations {
		if variation < LeastVariation {
			return LittleVariation
		}
	}
	return Informative
}

// FewestForLargest is the number of exporters from which the largest ten are no more than half. Among fewer, they
// have a part in nearly all trade however equal the exporters are.
const FewestForLargest = 2 * largestRemoved

// LargestVerdict judges the measures that delete the ten largest exporters. NaN counts against nothing.
func LargestVerdict(exporters float64) Verdict {
	if exporters < FewestForLargest {
		return TooFewPoints
	}
	return Informative
}
