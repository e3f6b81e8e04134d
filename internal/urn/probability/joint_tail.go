package probability

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
)

// JointTail is the law that several weights of one row follow under the walk. It is [PaperTail] times the number of
// orders in which the urn can draw them. The row's other links count as one, the rest.
//
// An urn's draws do not depend on other urns. So for several rows, each read after its own draws, the logarithms add.
type JointTail struct {
	Shapes    []float64 // a: the links' starting weights, over s
	Counts    []float64 // m: how often each has been drawn
	RestShape float64   // b: the rest's starting weight, over s
	RestCount float64   // r: how often the rest has been drawn
}

// JointTail returns the law of the links from i to the targets, at the final weights. If the walk cannot give the row
// those weights, or they are beyond the range of the tails, the error is a CellError.
func (u Urns) JointTail(final network.Matrix, i int, targets []int) (JointTail, error) {
	counts := make([]float64, final.N)
	if err := u.countRow(counts, final, i); err != nil {
		return JointTail{}, err
	}
	shapes := u.shapes(i)
	for j, shape := range shapes {
		if shape == 0 && (counts[j] > 0 || slices.Contains(targets, j)) {
			return JointTail{}, CellError{From: i, To: j, Problem: "starts at 0, so it never grows"}
		}
	}

	var tail JointTail
	tail.Shapes, tail.RestShape = splitRow(shapes, targets)
	tail.Counts, tail.RestCount = splitRow(counts, targets)
	return tail, checkTailRange(i, shapes, floats.Sum(shapes)+floats.Sum(counts))
}

// LogProbGivenDraws is the probability of the counts after the urn's first N = Σm + r draws. It is the
// Dirichlet-multinomial
//
//	N! / (r! Π m!) · B(a + m, b + r) / B(a, b).
func (t JointTail) LogProbGivenDraws() float64 {
	shapes := append([]float64{t.RestShape}, t.Shapes...)
	counts := append([]float64{t.RestCount}, t.Counts...)
	logOrders, drawn := 0.0, 0.0
	for _, count := range counts {
		logOrders += special.LogRising(drawn+1, count) - special.LogGamma(count+1)
		drawn += count
	}
	return min(logOrders+logProbDraws(shapes, counts), 0)
}

// LogProbGivenRest is the probability of the counts at the moment when the rest is drawn for the r-th time, r ≥ 1.
// Of the orders of N draws, r / N end with the rest. P(Σm > x) falls as x^−b, whatever r is.
func (t JointTail) LogProbGivenRest() float64 {
	return t.LogProbGivenDraws() - math.Log1p(floats.Sum(t.Counts)/t.RestCount)
}

// roundingPerBall is the relative noise of the survival's integrand, for each ball in the row: a round margin over
// float64's rounding times a logarithm.
const roundingPerBall = 1e-16

// LogSurvivalGivenRest is the probability that at that moment every count is at least m.
//
// Let each colour be drawn at the times of a Poisson process, whose rate is Gamma with the colour's shape. That gives
// the urn's law. The rest's r-th draw then comes at a time p / (1 − p) with p ~ Beta(r, b), and given p the counts are
// independent and negative binomial. So the probability is
//
//	∫ Π I_p(m, a) Beta(p; r, b) dp,
//
// whose integrand is log-concave in the log odds of p.
func (t JointTail) LogSurvivalGivenRest() float64 {
	if floats.Sum(t.Counts) == 0 {
		return 0
	}
	moment := special.Beta{A: t.RestCount, B: t.RestShape}
	logIntegrand := func(logOdds float64) float64 {
		logValue := moment.LogDensityOfLogit(logOdds)
		for l, count := range t.Counts {
			if count > 0 {
				logValue += special.Beta{A: count, B: t.Shapes[l]}.LogCDFOfLogit(logOdds)
			}
		}
		return logValue
	}
	balls := floats.Sum(t.Shapes) + floats.Sum(t.Counts) + t.RestShape + t.RestCount
	densityMode := math.Log(t.RestCount / t.RestShape) // the other factors rise, so the peak is not below it
	return min(logConcaveIntegral(logIntegrand, densityMode, roundingPerBall*balls), 0)
}
