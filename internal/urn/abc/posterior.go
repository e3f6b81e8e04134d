package abc

import (
	"math"

	"tradeurn/internal/stat/forest"
)

// Every interval of this package is the central one of 90%.
const (
	lowerTail     = 0.05
	upperTail     = 0.95
	intervalLevel = 0.9
)

// likePriorWidth is the Width above which a posterior has learnt next to nothing. The number is a convention of ours.
const likePriorWidth = 0.8

// Posterior describes one parameter, given the observed network. Every field is NaN if no simulation supports it.
type Posterior struct {
	Mean, Q05, Q50, Q95 float64 // in the parameter's unit
	// Width is that of the interval from Q05 to Q95 over that of the prior's own 90% interval, both on the scale on
	// which the prior is uniform. It is about 1 if the data says nothing, and 0 if it fixes the parameter.
	Width float64
	// Position is the share of the prior that lies below Q50.
	Position float64
}

// LikePrior reports whether the posterior is little more than its prior. An undefined one is not.
func (p Posterior) LikePrior() bool {
	return p.Width > likePriorWidth
}

// OnBound reports whether the median lies in one of the prior's 5% tails, so that the prior may be holding it back.
func (p Posterior) OnBound() bool {
	return p.Position < lowerTail || p.Position > upperTail
}

// levels are the probabilities at which a sample is cut to give a 90% interval.
type levels struct {
	low, high float64
}

// posteriorOf describes a weighted sample of a parameter's positions, and sorts it.
func posteriorOf(prior Prior, sample forest.Neighbours, cuts levels) Posterior {
	if len(sample) == 0 {
		nan := math.NaN()
		return Posterior{Mean: nan, Q05: nan, Q50: nan, Q95: nan, Width: nan, Position: nan}
	}
	low := sample.Quantile(cuts.low)
	middle := sample.Quantile(0.5)
	high := sample.Quantile(cuts.high)

	mean := 0.0
	for _, draw := range sample {
		mean += draw.Weight * prior.quantile(draw.Value)
	}
	return Posterior{
		Mean:     mean,
		Q05:      prior.quantile(low),
		Q50:      prior.quantile(middle),
		Q95:      prior.quantile(high),
		Width:    (high - low) / intervalLevel,
		Position: middle,
	}
}
