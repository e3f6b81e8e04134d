// Package powerlaw fits power laws to the upper tail of a sample, after Clauset, Shalizi and Newman (2009).
package powerlaw

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// MinPoints is the shortest tail that is fitted. The KS distance would favour ever shorter ones.
const MinPoints = 10

// Sample is a set of positive values in ascending order.
type Sample struct {
	x, logX  []float64
	discrete bool
}

// NewSample keeps the positive values. Discrete values, such as degrees, must be whole numbers.
func NewSample(values []float64, discrete bool) Sample {
	s := Sample{discrete: discrete}
	s.x = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	slices.Sort(s.x)
	for _, v := range s.x {
		s.logX = append(s.logX, math.Log(v))
	}
	return s
}

// CountFrom returns the number of values at or above the cut-off.
func (s Sample) CountFrom(cutoff float64) int {
	first, _ := slices.BinarySearch(s.x, cutoff)
	return len(s.x) - first
}

// OLS returns the paper's tail index: minus the slope of ln P(X ≥ x) on ln x, with one point for
// each value at or above the cut-off. It is NaN unless there are two distinct such values.
func (s Sample) OLS(cutoff float64) float64 {
	first := len(s.x) - s.CountFrom(cutoff)
	if first == len(s.x) || s.x[first] == s.x[len(s.x)-1] {
		return math.NaN()
	}
	var logCount []float64
	for _, v := range s.x[first:] {
		logCount = append(logCount, math.Log(float64(s.CountFrom(v))))
	}
	_, slope := stat.LinearRegression(s.logX[first:], logCount, nil, false)
	return -slope
}

// Fit is a power law p(x) ∝ x^(−Alpha) for x ≥ Cutoff. Its tail index is Alpha − 1.
type Fit struct {
	Cutoff, Alpha float64
	Points        int
	Distance      float64 // Kolmogorov-Smirnov distance between the tail and the law
}

// Fit chooses the cut-off whose maximum-likelihood law is closest to the data.
// It reports false if no tail has MinPoints values, not all equal.
func (s Sample) Fit() (Fit, bool) { return s.scan(math.Inf(1), false) }

// scan looks for fits closer than limit, and returns the closest or else the first found.
func (s Sample) scan(limit float64, anyWillDo bool) (best Fit, found bool) {
	n, logSum := len(s.x), 0.0
	for first := n - 1; first >= 0; first-- {
		logSum += s.logX[first]
		points := n - first
		meanExcess := logSum/float64(points) - s.logX[first]
		if points < MinPoints || s.x[first] == s.x[n-1] || first > 0 && s.x[first-1] == s.x[first] || meanExcess <= 0 {
			continue
		}
		fit := Fit{Cutoff: s.x[first], Alpha: 1 + 1/meanExcess, Points: points}
		if s.discrete {
			fit.Alpha = discreteAlpha(fit.Cutoff, meanExcess)
		}
		if fit.Distance = s.distance(fit, limit); fit.Distance < limit {
			best, found, limit = fit, true, fit.Distance
			if anyWillDo {
				break
			}
		}
	}
	return best, found
}

// distance returns the KS distance of a fit, or any value of at least limit once it is that far.
func (s Sample) distance(fit Fit, limit float64) float64 {
	x, logX := s.x[len(s.x)-fit.Points:], s.logX[len(s.x)-fit.Points:]
	norm, step, gap := 1.0, 1/float64(fit.Points), 0.0
	if s.discrete {
		norm = scaledZeta(fit.Alpha, fit.Cutoff)
	}
	for i, end := 0, 0; i < len(x) && gap < limit; i = end {
		for end < len(x) && x[end] == x[i] {
			end++
		}
		var atLeast, above float64 // P(X ≥ x) and P(X > x)
		if s.discrete {
			mass := math.Exp(-fit.Alpha*(logX[i]-logX[0])) / norm
			atLeast = mass * scaledZeta(fit.Alpha, x[i])
			above = atLeast - mass
		} else {
			atLeast = math.Exp((1 - fit.Alpha) * (logX[i] - logX[0]))
			above = atLeast
		}
		gap = max(gap, math.Abs(atLeast-float64(len(x)-i)*step), math.Abs(above-float64(len(x)-end)*step))
	}
	return gap
}
