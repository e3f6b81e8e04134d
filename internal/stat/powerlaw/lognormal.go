package powerlaw

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/special"
)

// AgainstLogNormal compares the fit with the best log-normal on the same tail by Vuong's (1989) test.
// The statistic is positive where the power law fits better. p is two-sided: where it is large,
// the data cannot tell the two apart.
func (s Sample) AgainstLogNormal(fit Fit) (statistic, p float64) {
	x := s.x[len(s.x)-fit.Points:]
	gain := make([]float64, len(x))
	logNormal := func(theta []float64) float64 {
		law := truncatedLogNormal{a: theta[0] * (fit.Alpha - 1), c: (math.Abs(theta[1]) + 1e-6) * (fit.Alpha - 1)}
		law.logLikelihoods(gain, x, s.discrete)
		if total := floats.Sum(gain); !math.IsNaN(total) {
			return -total
		}
		return math.Inf(1)
	}
	settings := &optimize.Settings{FuncEvaluations: 2000, Converger: &optimize.FunctionConverge{Absolute: 1e-9, Iterations: 20}}
	best, err := optimize.Minimize(optimize.Problem{Func: logNormal}, []float64{0.5, 0.3}, settings, &optimize.NelderMead{SimplexSize: 0.2})
	if err != nil {
		return math.NaN(), math.NaN()
	}
	logNormal(best.X)

	logNorm := math.Log(fit.Cutoff / (fit.Alpha - 1))
	if s.discrete {
		logNorm = math.Log(scaledZeta(fit.Alpha, fit.Cutoff))
	}
	for i, v := range x {
		gain[i] = -fit.Alpha*math.Log(v/fit.Cutoff) - logNorm - gain[i]
	}
	mean, variance := stat.PopMeanVariance(gain, nil)
	if variance < 1e-8 { // the best log-normal is the limit in which it becomes this power law
		return 0, 1
	}
	statistic = mean * math.Sqrt(float64(len(x))/variance)
	return statistic, math.Erfc(math.Abs(statistic) / math.Sqrt2)
}

// truncatedLogNormal has density ∝ exp(−a y − c² y²) in y = ln(x / lower end) ≥ 0. Unlike μ and σ,
// these parameters stay finite as the law tends to a power law (c → 0).
type truncatedLogNormal struct{ a, c float64 }

// logMassAbove returns the logarithm of the unnormalised mass above y.
func (l truncatedLogNormal) logMassAbove(y float64) float64 {
	return -l.a*y - l.c*l.c*y*y + special.LogErfcx(l.a/(2*l.c)+l.c*y) + math.Log(math.SqrtPi/(2*l.c))
}

// logLikelihoods scores ascending x. A whole number k gets the mass of [k − ½, k + ½).
func (l truncatedLogNormal) logLikelihoods(dst, x []float64, discrete bool) {
	logTotal := l.logMassAbove(0)
	for i, v := range x {
		switch {
		case i > 0 && v == x[i-1]:
			dst[i] = dst[i-1]
		case discrete:
			from, to := l.logMassAbove(math.Log((v-0.5)/(x[0]-0.5))), l.logMassAbove(math.Log((v+0.5)/(x[0]-0.5)))
			dst[i] = from + math.Log(-math.Expm1(to-from)) - logTotal
		default:
			y := math.Log(v / x[0])
			dst[i] = -l.a*y - l.c*l.c*y*y - math.Log(v) - logTotal
		}
	}
}
