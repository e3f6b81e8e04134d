package powerlaw

import "math"

// minPoints is the shortest tail that is fitted. It is a round number: without a limit, the Kolmogorov-Smirnov
// distance would favour ever shorter ones.
const minPoints = 10

// Fit is a power law for the values from a cut-off q upward. Its density, or for whole numbers its mass, is
//
//	p(x) = (α − 1) / q · (x / q)^(−α),   or   p(x) = x^(−α) / ζ(α, q), with Hurwitz's ζ.
type Fit struct {
	// Cutoff is q, the least value of the tail, in the unit of the values.
	Cutoff float64
	// Alpha is the exponent α, which is above 1. The tail index, the exponent of P(X ≥ x), is Alpha − 1.
	Alpha float64
	// Points is the number of values at or above the cut-off.
	Points int
	// Distance is the Kolmogorov-Smirnov distance between those values and the law, from 0 to 1.
	Distance float64
}

// Fit tries each distinct value as the cut-off, fits α to the tail by maximum likelihood, and returns the law with the
// least Kolmogorov-Smirnov distance from its tail. It reports false if no tail has ten values, not all equal.
func (s Sample) Fit() (Fit, bool) {
	return s.search(math.Inf(1), closestFit)
}

// goal says when a search may end.
type goal int

const (
	closestFit goal = iota // when every cut-off has been tried
	anyFit                 // at the first fit within the limit
)

// search looks for a fit whose distance is below the limit, from the shortest tail to the longest,
// and reports whether there is one.
func (s Sample) search(limit float64, wanted goal) (Fit, bool) {
	var best Fit
	found := false

	n := len(s.values)
	logSum := 0.0
	for first := n - 1; first >= 0; first-- {
		logSum += s.logValues[first]
		cutoff, points := s.values[first], n-first
		meanLogExcess := logSum/float64(points) - s.logValues[first]

		if points < minPoints {
			continue
		}
		splitsEqualValues := first > 0 && s.values[first-1] == cutoff
		flat := cutoff == s.values[n-1] || meanLogExcess <= 0 // exactly, or to rounding
		if splitsEqualValues || flat {
			continue
		}

		fit := Fit{Cutoff: cutoff, Alpha: continuousAlpha(meanLogExcess), Points: points}
		if s.discrete {
			fit.Alpha = discreteAlpha(cutoff, meanLogExcess)
		}
		fit.Distance = s.distance(fit, limit)
		if fit.Distance < limit {
			best, found = fit, true
			limit = fit.Distance
			if wanted == anyFit {
				break
			}
		}
	}
	return best, found
}

// continuousAlpha returns the maximum-likelihood exponent, given the mean of ln(x / q) over the tail
// (equation 3.1 of Clauset et al.).
func continuousAlpha(meanLogExcess float64) float64 {
	return 1 + 1/meanLogExcess
}

const (
	// secondGuess scales α − 1 to give the secant method a second point close to the first.
	secondGuess = 0.99
	// alphaTolerance is the relative error in the likelihood equation that ends the search. It lies just above the
	// error of scaledZetaAndSlope.
	alphaTolerance = 1e-10
	// mostSecantSteps is a round safety margin.
	mostSecantSteps = 60
)

// discreteAlpha returns the maximum-likelihood exponent for whole numbers from q upward, given the mean of ln(x / q)
// over them. It solves the likelihood equation E[ln(X / q)] = meanLogExcess by the secant method.
func discreteAlpha(q, meanLogExcess float64) float64 {
	// The expectation is −slope / sum. This is the logarithm of the observed mean over it.
	logMiss := func(alpha float64) float64 {
		sum, slope := scaledZetaAndSlope(alpha, q)
		return math.Log(-sum / slope * meanLogExcess)
	}

	// The start is the approximation in equation 3.7 of Clauset et al.: a continuous law from q − ½.
	alpha := continuousAlpha(meanLogExcess + math.Log(q/(q-0.5)))
	previous := 1 + (alpha-1)*secondGuess
	previousMiss := logMiss(previous)
	miss := logMiss(alpha)

	for range mostSecantSteps {
		improvable := math.Abs(miss) > alphaTolerance && miss != previousMiss
		if !improvable {
			break
		}
		secant := alpha - miss*(alpha-previous)/(miss-previousMiss)
		previous, previousMiss = alpha, miss
		alpha = max(secant, (1+alpha)/2) // at most halfway to 1, where the sum diverges
		miss = logMiss(alpha)
	}
	return alpha
}

// distance returns the Kolmogorov-Smirnov distance of a fit: the largest gap between the law's upper tail and the
// data's, on either side of each step. Once the gap reaches the limit, it returns that gap and looks no further.
func (s Sample) distance(fit Fit, limit float64) float64 {
	tail, logTail := s.largest(fit.Points)
	pointMass := 1 / float64(fit.Points)
	norm := 1.0
	if s.discrete {
		norm = scaledZeta(fit.Alpha, fit.Cutoff)
	}

	gap := 0.0
	for start, end := 0, 0; start < len(tail) && gap < limit; start = end {
		x := tail[start]
		for end < len(tail) && tail[end] == x {
			end++
		}

		var atLeast, above float64 // the law's P(X ≥ x) and P(X > x)
		logExcess := logTail[start] - logTail[0]
		if s.discrete {
			mass := math.Exp(-fit.Alpha*logExcess) / norm
			atLeast = mass * scaledZeta(fit.Alpha, x)
			above = atLeast - mass
		} else {
			atLeast = math.Exp((1 - fit.Alpha) * logExcess)
			above = atLeast
		}

		observedAtLeast := float64(len(tail)-start) * pointMass
		observedAbove := float64(len(tail)-end) * pointMass
		gap = max(gap, math.Abs(atLeast-observedAtLeast), math.Abs(above-observedAbove))
	}
	return gap
}
