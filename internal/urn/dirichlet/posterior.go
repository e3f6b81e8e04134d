package dirichlet

import (
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"
)

// Prior has density ∝ exp(−Rate · s) on (0, Max]. A Rate of 0 makes it uniform.
type Prior struct{ Rate, Max float64 }

// Posterior summarises the distribution of s. Kurtosis is 3 for a normal distribution.
type Posterior struct {
	Mode, Mean, Low, High, Variance, Skewness, Kurtosis float64
}

const (
	negligibleDrop = 40   // e^−40 of the peak's density adds nothing to a float64 sum
	knots          = 129  // evaluations of the likelihood
	cells          = 8192 // cells of the quadrature over the spline through them
)

// Posterior integrates around the peak, in ln s. Low and High are equal-tailed at the given level.
func (l Likelihood) Posterior(prior Prior, level float64) (Posterior, error) {
	logDensity := func(s float64) float64 { return l.Log(s) - prior.Rate*s }
	mode := peak(func(s float64) float64 { return l.score(s) - prior.Rate*s }, prior.Max)
	low, high := span(logDensity, mode, prior.Max, negligibleDrop)
	from, width, top := math.Log(low), math.Log(high/low), logDensity(mode)

	at, values := floats.Span(make([]float64, knots), 0, 1), make([]float64, knots)
	for k, u := range at {
		values[k] = logDensity(math.Exp(from+u*width)) - top
	}
	var spline interp.NotAKnotCubic
	if err := spline.Fit(at, values); err != nil {
		return Posterior{}, fmt.Errorf("posterior of s: %w", err)
	}
	s, mass := make([]float64, cells), make([]float64, cells)
	for c := range s {
		u := (float64(c) + 0.5) / cells
		s[c] = math.Exp(from + u*width)
		mass[c] = math.Exp(spline.Predict(u)) * s[c] // ds = s d(ln s)
	}
	cumulative := floats.CumSum(make([]float64, cells), mass)
	quantile := func(p float64) float64 {
		wanted := p * cumulative[cells-1]
		c := min(sort.SearchFloat64s(cumulative, wanted), cells-1)
		return math.Exp(from + (float64(c+1)-(cumulative[c]-wanted)/mass[c])/cells*width)
	}
	variance := stat.Moment(2, s, mass)
	return Posterior{
		Mode: mode, Mean: stat.Mean(s, mass), Low: quantile((1 - level) / 2), High: quantile((1 + level) / 2),
		Variance: variance,
		Skewness: stat.Moment(3, s, mass) / math.Pow(variance, 1.5),
		Kurtosis: stat.Moment(4, s, mass) / (variance * variance),
	}, nil
}
