package probability

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat/distuv"
)

// The likelihood of links is costly, so it is computed at a few knots, evenly spaced in ln s, and joined by a spline.
// The numbers are round.
const (
	curveDecades = 5      // on each side of the middle knot
	curveKnots   = 61     // six to a decade
	curvePoints  = 60_000 // at which the spline is read; they lie 0.04% apart in s
	// deepestFall stands for the fall to a likelihood of 0, which a spline cannot pass through.
	deepestFall = 1e200
)

// Curve is a log-likelihood of s, known at its knots.
type Curve struct {
	middle         float64 // the s of the middle knot
	logLikelihoods [curveKnots]float64
}

// s returns the s at a position that runs from 0, the first knot, to curveKnots − 1, the last.
func (c *Curve) s(position float64) float64 {
	return c.middle * math.Pow(10, curveDecades*(2*position/(curveKnots-1)-1))
}

// rowCurve is the likelihood of one row of links, from its starting weights: a factor of the paper's equation 5
// (Section 2) as a function of s. It needs n·ξ ≤ widestInversion and at least one link.
func rowCurve(weights []float64, links []bool, threshold, middle float64) *Curve {
	curve := &Curve{middle: middle}
	shapes := make([]float64, len(weights))
	for k := range curve.logLikelihoods {
		floats.ScaleTo(shapes, 1/curve.s(float64(k)), weights)
		curve.logLikelihoods[k] = rowProbability(shapes, links, threshold, nil).LogProb
	}
	return curve
}

// Peak is the maximum of a curve, in the unit of the weights.
type Peak struct {
	S         float64 // the most likely s; NaN unless the interval has both its ends
	Low, High float64 // the likelihood-ratio interval; an end that lies beyond the knots is NaN
}

// Bounded reports whether the likelihood falls far enough on both sides to locate s.
func (p Peak) Bounded() bool { return !math.IsNaN(p.Low) && !math.IsNaN(p.High) }

// Peak finds the maximum. The interval is that of Wilks' theorem, for a level such as 0.95:
//
//	{ s : 2 (ℓ(S) − ℓ(s)) ≤ the level's quantile of χ² with one degree of freedom }.
func (c *Curve) Peak(level float64) (Peak, error) {
	positions := floats.Span(make([]float64, curvePoints), 0, curveKnots-1)
	falls, err := c.fallsAt(positions)
	if err != nil {
		return Peak{}, err
	}

	best := floats.MinIdx(falls)
	drop := distuv.ChiSquared{K: 1}.Quantile(level) / 2
	endTowards := func(direction int) float64 {
		for k := best; k >= 0 && k < curvePoints; k += direction {
			if falls[k]-falls[best] > drop {
				return c.s(positions[k])
			}
		}
		return math.NaN()
	}

	peak := Peak{S: math.NaN(), Low: endTowards(-1), High: endTowards(+1)}
	if peak.Bounded() {
		peak.S = c.s(positions[best])
	}
	return peak, nil
}

// fallsAt returns how far the log-likelihood lies below its best knot at each position, plus a constant.
// It falls like −1/s on the left, too steeply for a cubic, so the spline goes through the logarithm of the fall.
func (c *Curve) fallsAt(positions []float64) ([]float64, error) {
	top := floats.Max(c.logLikelihoods[:])
	offset := 1 + math.Abs(top) // keeps the logarithm finite and smooth at the top
	logFalls := make([]float64, curveKnots)
	for k, logLikelihood := range c.logLikelihoods {
		logFalls[k] = math.Log(min(top-logLikelihood, deepestFall) + offset)
	}

	knots := floats.Span(make([]float64, curveKnots), 0, curveKnots-1)
	var spline interp.NotAKnotCubic
	if err := spline.Fit(knots, logFalls); err != nil {
		return nil, err
	}
	falls := make([]float64, len(positions))
	for k, position := range positions {
		falls[k] = math.Exp(spline.Predict(position))
	}
	return falls, nil
}
