package special

import "math"

// leastPlainSurvival is a round number above float64's smallest with all its digits, 2e-308.
const leastPlainSurvival = 1e-300

// LogSurvival returns ln P(X ≥ x), also where that probability is too small for a float64.
func (d Beta) LogSurvival(x float64) float64 {
	survival := d.Survival(x)
	if survival > leastPlainSurvival || x >= 1 || d.A == 0 {
		return math.Log(survival)
	}
	return d.mirror().logCDFFromLogs(math.Log1p(-x), math.Log(x))
}

// LogCDFOfLogit returns ln P(T < t) for the log odds T = ln(X / (1 − X)). Both shapes must be positive.
func (d Beta) LogCDFOfLogit(t float64) float64 {
	return d.logCDFFromLogs(logLogistic(t), logLogistic(-t))
}

// LogDensityOfLogit returns the logarithm of T's density at t, which is x^A (1−x)^B / B(A, B).
func (d Beta) LogDensityOfLogit(t float64) float64 {
	return d.A*logLogistic(t) + d.B*logLogistic(-t) + math.Log(d.A) - d.logNorm()
}

// logLogistic returns ln x for the x whose log odds are t.
func logLogistic(t float64) float64 { return min(t, 0) - math.Log1p(math.Exp(-math.Abs(t))) }
