package dirichlet

import (
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"
)

// Prior is a distribution of s with density ∝ exp(−Rate · s) on (0, Max].
type Prior struct {
	Rate float64 // per unit of s; 0 makes the prior uniform
	Max  float64 // the largest s allowed
}

// UniformPrior is uniform on (0, largest].
func UniformPrior(largest float64) Prior { return Prior{Max: largest} }

// ExponentialPrior has the mean 1 / rate, and ends only where the search does.
func ExponentialPrior(rate float64) Prior { return Prior{Rate: rate, Max: MaxS} }

// Posterior summarises the distribution of s, as the paper's Table 1 does (Section 3).
type Posterior struct {
	Mode      float64 // of the density in s; like Mean, Low and High, in the unit of the weights
	Mean      float64 // E[s]
	Low, High float64 // the equal-tailed credible interval
	Variance  float64 // the second central moment m₂, in that unit squared
	Skewness  float64 // m₃ / m₂^1.5
	Kurtosis  float64 // m₄ / m₂², which is 3 for a normal distribution
}

// The likelihood is costly and smooth, so it is evaluated at a few knots and the quadrature runs over a spline through
// them. Both counts are round margins: the tests hold the summaries to 1e-4 or better of a closed form.
const (
	posteriorKnots = 129
	posteriorCells = 8192
)

// negligibleDrop bounds the quadrature: e^−40 of the peak's density adds nothing to a float64 sum.
const negligibleDrop = 40

// Posterior summarises the density ∝ exp(ℓ(s) − Rate · s) on (0, Max], with an interval of a level such as 0.95.
// It integrates by the midpoint rule in ln s, around the peak.
func (l Likelihood) Posterior(prior Prior, level float64) (Posterior, error) {
	logDensity := func(s float64) float64 { return l.Log(s) - prior.Rate*s }
	slope := func(s float64) float64 { return l.score(s) - prior.Rate*s }

	mode := findPeak(slope, prior.Max)
	low, high := findSpan(logDensity, mode, prior.Max, negligibleDrop)
	q, err := newQuadrature(logDensity, low, mode, high)
	if err != nil {
		return Posterior{}, fmt.Errorf("posterior of s: %w", err)
	}

	variance := stat.Moment(2, q.s, q.mass)
	return Posterior{
		Mode:     mode,
		Mean:     stat.Mean(q.s, q.mass),
		Low:      q.quantile((1 - level) / 2),
		High:     q.quantile((1 + level) / 2),
		Variance: variance,
		Skewness: stat.Moment(3, q.s, q.mass) / math.Pow(variance, 1.5),
		Kurtosis: stat.Moment(4, q.s, q.mass) / (variance * variance),
	}, nil
}

// quadrature is a distribution of s, cut into cells of equal width in ln s.
type quadrature struct {
	logLow, logWidth float64   // the cells cover ln s from logLow to logLow + logWidth
	s                []float64 // each cell's midpoint
	mass             []float64 // each cell's probability, up to a common factor
	cumulative       []float64 // the running sum of mass
}

func newQuadrature(logDensity func(s float64) float64, low, mode, high float64) (quadrature, error) {
	q := quadrature{
		logLow:   math.Log(low),
		logWidth: math.Log(high / low),
		s:        make([]float64, posteriorCells),
		mass:     make([]float64, posteriorCells),
	}

	logPeak := logDensity(mode)
	positions := floats.Span(make([]float64, posteriorKnots), 0, 1)
	logHeights := make([]float64, posteriorKnots)
	for k, position := range positions {
		logHeights[k] = logDensity(q.at(position)) - logPeak
	}
	var spline interp.NotAKnotCubic
	if err := spline.Fit(positions, logHeights); err != nil {
		return quadrature{}, err
	}

	for c := range q.s {
		position := (float64(c) + 0.5) / posteriorCells
		q.s[c] = q.at(position)
		q.mass[c] = math.Exp(spline.Predict(position)) * q.s[c] // ds = s d(ln s)
	}
	q.cumulative = floats.CumSum(make([]float64, posteriorCells), q.mass)
	return q, nil
}

// at returns the s at a position from 0, where the first cell starts, to 1, where the last one ends.
func (q quadrature) at(position float64) float64 { return math.Exp(q.logLow + position*q.logWidth) }

// quantile takes each cell's mass to be spread evenly over it.
func (q quadrature) quantile(p float64) float64 {
	const last = posteriorCells - 1
	wanted := p * q.cumulative[last]
	c := min(sort.SearchFloat64s(q.cumulative, wanted), last)
	overshoot := (q.cumulative[c] - wanted) / q.mass[c] // as a fraction of the cell
	return q.at((float64(c+1) - overshoot) / posteriorCells)
}
