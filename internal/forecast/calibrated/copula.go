package calibrated

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/stat/special"
)

// An exporter's links open and close together, as its trade or its reporting widens or narrows. They are joined by a
// Gaussian copula with one factor. With Z the exporter's shock and εⱼ the link's own, all standard normal,
//
//	link j is open  ⇔  √(1 − ρ²) εⱼ − ρ Z < Φ⁻¹(pⱼ).
//
// The left side is standard normal, so each link keeps its own chance pⱼ. ρ is the factor loading: the copula
// correlation between two links is ρ², not ρ.

const (
	// wantedCoverage is the level of the intervals that are published.
	wantedCoverage = 0.9
	// mostLoading, a correlation of 0.81, is a round bound short of 1, where the chance given the shock is a step.
	mostLoading = 0.9
	// loadingCandidates are spaced evenly from 0 to mostLoading, about 0.03 apart. A bisection tries five or six.
	loadingCandidates = 32
	// copulaSteps is how many of the latest steps are counted, with equal weights. It is a round number.
	copulaSteps = 10
)

// partnerCount is the forecast for an exporter's links in a past step, with its outcome.
type partnerCount struct {
	probits []float64 // Φ⁻¹(pⱼ) of each link
	open    int       // how many of them were open at the end of the step
}

// fitLoading returns the least loading with which the intervals would have held the wanted share of the counts, or
// mostLoading if none would. It matches coverage, not a likelihood, and takes coverage to rise with the loading.
// Without counts, links are independent.
func fitLoading(counts []partnerCount) float64 {
	if len(counts) == 0 {
		return 0
	}
	candidate := func(k int) float64 {
		return mostLoading * float64(k) / (loadingCandidates - 1)
	}
	least := sort.Search(loadingCandidates, func(k int) bool {
		return coverage(counts, candidate(k)) >= wantedCoverage
	})
	return candidate(min(least, loadingCandidates-1))
}

// coverage returns the share of the counts that lie within their intervals.
func coverage(counts []partnerCount, loading float64) float64 {
	inside := 0
	for _, count := range counts {
		centre, halfWidth := partnersInterval(count.probits, loading)
		if math.Abs(float64(count.open)-centre) <= halfWidth {
			inside++
		}
	}
	return float64(inside) / float64(len(counts))
}

// partnersInterval approximates the central interval for the number of open links, at the wanted level.
//
// Given the shock, links are independent, so their number has mean μ = Σ p and variance v = Σ p (1 − p). Let ±z be
// the ends of the shock's own interval. The centre is midway between μ(−z) and μ(z). The half-width adds the shock's
// part and the links' own as if both were normal:
//
//	√( (μ(z) − centre)² + z² (v(−z) + v(z)) / 2 ) + ½.
func partnersInterval(probits []float64, loading float64) (centre, halfWidth float64) {
	const continuityCorrection = 0.5 // counts are whole numbers
	z := mathext.NormalQuantile((1 + wantedCoverage) / 2)
	perOwn := 1 / math.Sqrt(1-loading*loading)

	var lowMean, highMean, variance float64
	for _, probit := range probits {
		low := special.TabulatedNormal((probit - loading*z) * perOwn)
		high := special.TabulatedNormal((probit + loading*z) * perOwn)
		lowMean += low
		highMean += high
		variance += (low*(1-low) + high*(1-high)) / 2
	}
	centre = (lowMean + highMean) / 2
	shockPart := highMean - centre
	return centre, math.Sqrt(shockPart*shockPart+z*z*variance) + continuityCorrection
}
