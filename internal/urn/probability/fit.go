package probability

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat/distuv"
)

// The binary likelihood is computed at these multiples of the typical starting weight, and joined by a spline in ln s.
const (
	curveDecades = 5 // on each side
	curveKnots   = 61
	curveCells   = 60_000
)

// Curve is a log-likelihood of s at the knots.
type Curve [curveKnots]float64

func knot(scale float64, position float64) float64 {
	return scale * math.Pow(10, curveDecades*(2*position/(curveKnots-1)-1))
}

// RowCurve is the likelihood of one row of links. It needs n·ξ ≤ 0.9 and at least one link.
func RowCurve(weights []float64, links []bool, threshold, scale float64) (c Curve) {
	shapes := make([]float64, len(weights))
	for k := range c {
		c[k] = Row(floats.ScaleTo(shapes, 1/knot(scale, float64(k)), weights), links, threshold, nil).Log
	}
	return c
}

// Peak is the maximum of a curve with its likelihood-ratio interval. An end of the interval is NaN if it lies beyond the knots.
type Peak struct {
	S, Low, High float64
	OnBound      bool // the likelihood does not fall by enough on one side to locate s
}

// Peak reads the spline at the given confidence level.
func (c *Curve) Peak(scale, level float64) (Peak, error) {
	// The likelihood falls like −1/s on the left, so the spline goes through the logarithm of the fall.
	top, falls := floats.Max(c[:]), make([]float64, curveKnots)
	slack := 1 + math.Abs(top)
	for k, value := range c {
		falls[k] = math.Log(min(top-value, 1e200) + slack)
	}
	var spline interp.NotAKnotCubic
	if err := spline.Fit(floats.Span(make([]float64, curveKnots), 0, curveKnots-1), falls); err != nil {
		return Peak{}, err
	}
	positions, fine := floats.Span(make([]float64, curveCells), 0, curveKnots-1), make([]float64, curveCells)
	for i, position := range positions {
		fine[i] = math.Exp(spline.Predict(position))
	}
	best, drop := floats.MinIdx(fine), distuv.ChiSquared{K: 1}.Quantile(level)/2
	end := func(direction int) float64 {
		for i := best; i >= 0 && i < curveCells; i += direction {
			if fine[i]-fine[best] > drop {
				return knot(scale, positions[i])
			}
		}
		return math.NaN()
	}
	peak := Peak{S: knot(scale, positions[best]), Low: end(-1), High: end(1)}
	peak.OnBound = math.IsNaN(peak.Low + peak.High)
	return peak, nil
}
