package powerlaw

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/special"
)

// sameLawVariance is the variance of the log-likelihood ratios below which the two laws count as one: the best
// log-normal is then the limit in which it becomes the power law. It is a round margin over the search's error,
// which Vuong's statistic would otherwise magnify.
const sameLawVariance = 1e-8

// AgainstLogNormal compares the fit with the best log-normal on the same tail, by Vuong's (1989) test. With ℓ the
// logarithm of the power law's likelihood over the log-normal's at each of the n values,
//
//	statistic = √n · mean(ℓ) / sd(ℓ),
//
// which is standard normal if the two laws are equally good, and positive where the power law fits better.
// p is two-sided: where it is large, the data cannot tell the two apart. Both are NaN if no log-normal can be fitted.
func (s Sample) AgainstLogNormal(fit Fit) (statistic, p float64) {
	tail, _ := s.largest(fit.Points)
	rival, err := fitLogNormal(tail, s.discrete, fit.Alpha-1)
	if err != nil {
		return math.NaN(), math.NaN()
	}

	logRatios := make([]float64, len(tail))
	fit.logLikelihoods(logRatios, tail, s.discrete)
	rivalLogLikelihoods := make([]float64, len(tail))
	rival.logLikelihoods(rivalLogLikelihoods, tail, s.discrete)
	floats.Sub(logRatios, rivalLogLikelihoods)

	mean, variance := stat.PopMeanVariance(logRatios, nil)
	if variance < sameLawVariance {
		return 0, 1
	}
	statistic = mean * math.Sqrt(float64(len(tail))/variance)
	return statistic, math.Erfc(math.Abs(statistic) / math.Sqrt2)
}

// logLikelihoods sets dst to ln p(x) for each value of the tail.
func (f Fit) logLikelihoods(dst, tail []float64, discrete bool) {
	logNorm := math.Log(f.Cutoff / (f.Alpha - 1))
	if discrete {
		logNorm = math.Log(scaledZeta(f.Alpha, f.Cutoff))
	}
	for i, x := range tail {
		dst[i] = -f.Alpha*math.Log(x/f.Cutoff) - logNorm
	}
}

// truncatedLogNormal is a log-normal above a lower end. In y = ln(x / lower end) ≥ 0 its density is proportional to
//
//	exp(−a y − c² y²), so σ = 1 / (√2 c) and μ = ln(lower end) − a σ².
//
// Unlike μ and σ, these parameters stay finite as the law tends to a power law of tail index a, which is c → 0.
type truncatedLogNormal struct{ a, c float64 }

// The search for the best log-normal measures a and c in units of the power law's tail index, so that one start suits
// every tail. The values are simply round choices.
const (
	startA      = 0.5
	startC      = 0.3
	simplexSize = 0.2
	// leastC keeps c from 0, by which logMassAbove divides.
	leastC = 1e-6

	// The search ends after so many iterations that gain less than the tolerance in log-likelihood,
	// or else after the most evaluations.
	logLikelihoodTolerance = 1e-9
	stalledIterations      = 20
	mostEvaluations        = 2000
)

// fitLogNormal maximises the likelihood of an ascending tail by the method of Nelder and Mead (1965).
func fitLogNormal(tail []float64, discrete bool, tailIndex float64) (truncatedLogNormal, error) {
	lawAt := func(point []float64) truncatedLogNormal {
		return truncatedLogNormal{a: point[0] * tailIndex, c: (math.Abs(point[1]) + leastC) * tailIndex}
	}
	logLikelihoods := make([]float64, len(tail))
	negativeLogLikelihood := func(point []float64) float64 {
		lawAt(point).logLikelihoods(logLikelihoods, tail, discrete)
		total := floats.Sum(logLikelihoods)
		if math.IsNaN(total) {
			return math.Inf(1)
		}
		return -total
	}

	settings := &optimize.Settings{
		FuncEvaluations: mostEvaluations,
		Converger:       &optimize.FunctionConverge{Absolute: logLikelihoodTolerance, Iterations: stalledIterations},
	}
	problem := optimize.Problem{Func: negativeLogLikelihood}
	method := &optimize.NelderMead{SimplexSize: simplexSize}
	best, err := optimize.Minimize(problem, []float64{startA, startC}, settings, method)
	if err != nil {
		return truncatedLogNormal{}, err
	}
	return lawAt(best.X), nil
}

// logMassAbove returns the logarithm of the unnormalised mass above y:
//
//	∫ exp(−a t − c² t²) dt from y to ∞ = exp(−a y − c² y²) · erfcx(a/(2c) + c y) · √π / (2c).
func (l truncatedLogNormal) logMassAbove(y float64) float64 {
	return -l.a*y - l.c*l.c*y*y + special.LogErfcx(l.a/(2*l.c)+l.c*y) + math.Log(math.SqrtPi/(2*l.c))
}

// logLikelihoods sets dst to ln p(x) for each value of an ascending tail, whose first value gives the lower end.
// A whole number x gets the mass of [x − ½, x + ½), and the lower end is then ½ less too.
func (l truncatedLogNormal) logLikelihoods(dst, tail []float64, discrete bool) {
	logTotal := l.logMassAbove(0)
	for i, x := range tail {
		switch {
		case i > 0 && x == tail[i-1]:
			dst[i] = dst[i-1]
		case discrete:
			lowerEnd := tail[0] - 0.5
			logAtLeast := l.logMassAbove(math.Log((x - 0.5) / lowerEnd))
			logAbove := l.logMassAbove(math.Log((x + 0.5) / lowerEnd))
			dst[i] = logAtLeast + math.Log(-math.Expm1(logAbove-logAtLeast)) - logTotal
		default:
			y := math.Log(x / tail[0])
			dst[i] = -l.a*y - l.c*l.c*y*y - math.Log(x) - logTotal // 1/x is dy/dx
		}
	}
}
