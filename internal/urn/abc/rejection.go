package abc

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/forest"
	"tradeurn/internal/stat/ranking"
)

// Acceptance is the rule by which rejection keeps simulations.
type Acceptance struct {
	// PValue is the paper's p*: a simulation is kept if its KS test against the data has a larger p-value.
	// If it is 0, Share decides.
	PValue float64
	// Share is the part of the simulations to keep, the closest first. It is rounded, and at least one is kept.
	Share float64
}

// accepts judges the simulation with a rank, from 0, among a number of them.
func (a Acceptance) accepts(pValue float64, rank, simulations int) bool {
	if a.PValue > 0 {
		return pValue > a.PValue
	}
	wanted := int(a.Share*float64(simulations) + 0.5)
	return rank < max(wanted, 1)
}

// reject is the paper's Algorithm 1. It compares a sorted sample of each simulated network with the observed one's by
// the two-sample Kolmogorov-Smirnov distance, and returns the accepted simulations, the closest first.
func reject(simulations []simulation, observed *Summary, sampleOf func(*Summary) []float64, a Acceptance) []simulation {
	target := sampleOf(observed)
	closeness := make([]float64, len(simulations))
	for k, sim := range simulations {
		closeness[k] = -stat.KolmogorovSmirnov(sampleOf(sim.summary), nil, target, nil)
	}

	var accepted []simulation
	for rank, k := range ranking.Descending(closeness) {
		pValue := ksPValue(-closeness[k], len(target))
		if a.accepts(pValue, rank, len(simulations)) {
			accepted = append(accepted, simulations[k])
		}
	}
	return accepted
}

func outDegreesOf(s *Summary) []float64 { return s.outDegrees }
func strengthsOf(s *Summary) []float64  { return s.strengths }

const (
	// ksLeastLambda is the λ below which the series converges slowly, and its sum is 1 to twelve digits.
	ksLeastLambda = 0.2
	// ksTerms is enough from that λ on: the last term is at most 2 e⁻¹²⁸.
	ksTerms = 40
)

// ksPValue is the chance of so large a distance between two samples of size n from one continuous distribution, by
// Kolmogorov's limit:
//
//	p = 2 Σₖ (−1)ᵏ⁻¹ exp(−2 k² λ²),  k = 1, 2, …,  λ = distance · √(n / 2).
func ksPValue(distance float64, n int) float64 {
	lambda := distance * math.Sqrt(float64(n)/2)
	if lambda < ksLeastLambda {
		return 1
	}
	p, coefficient := 0.0, 2.0
	for k := 1.0; k <= ksTerms; k++ {
		p += coefficient * math.Exp(-2*k*k*lambda*lambda)
		coefficient = -coefficient
	}
	return p
}

// levelMargin is taken off a level that is a whole number of weights, so that rounding in their sum cannot carry the
// quantile on to the next draw.
const levelMargin = 1e-9

// posteriorAmong describes parameter k over the accepted simulations, which count alike.
//
// A sample's own 5% and 95% points span less than 90% of its distribution. The r-th smallest of n draws has on average
// r / (n + 1) of the distribution below it, so the interval runs from rank ⌊0.05 (n + 1)⌋ to rank ⌈0.95 (n + 1)⌉, or
// to the sample's ends where it has no such ranks.
func posteriorAmong(accepted []simulation, k int, prior Prior) Posterior {
	n := float64(len(accepted))
	var sample forest.Neighbours
	for _, sim := range accepted {
		sample = append(sample, forest.Neighbour{Value: sim.positions[k], Weight: 1 / n})
	}
	cuts := levels{
		low:  math.Floor(lowerTail*(n+1))/n - levelMargin,
		high: math.Ceil(upperTail*(n+1))/n - levelMargin,
	}
	return posteriorOf(prior, sample, cuts)
}
