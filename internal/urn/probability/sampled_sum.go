package probability

import "math"

const (
	// fewestEffectiveSamples is a round effective sample size, below which an estimate's error is not trusted.
	fewestEffectiveSamples = 50
	// leastSampledVariance keeps the error of a sampled sum above 0, which would say that it is exact.
	leastSampledVariance = 1e-30
)

// sampledSum estimates a sum by the mean of N weights w, each a drawn term over its chance of being drawn.
type sampledSum struct {
	draws              float64 // N
	logSum, logSquares float64 // ln Σ w and ln Σ w²
}

func newSampledSum() sampledSum { return sampledSum{logSum: logZero, logSquares: logZero} }

func (s *sampledSum) add(logWeight float64) {
	s.draws++
	s.logSum = logAdd(s.logSum, logWeight)
	s.logSquares = logAdd(s.logSquares, 2*logWeight)
}

// estimate has the relative error √(1/E − 1/N), with the effective sample size E = (Σ w)² / Σ w².
func (s *sampledSum) estimate() (estimate Estimate, trusted bool) {
	effective := math.Exp(2*s.logSum - s.logSquares) // NaN if every term was 0
	return Estimate{
		LogProb:       s.logSum - math.Log(s.draws),
		RelativeError: math.Sqrt(max(1/effective-1/s.draws, leastSampledVariance)),
	}, effective >= fewestEffectiveSamples
}
