package turnover

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
)

// FewestForSize is the number of economies below which nothing is said of size. It is a round number: among fewer, a
// single economy makes much of the curve that it is held against.
const FewestForSize = 10

// setExpected fits turnover to size by the fractional logit of Papke and Wooldridge (1996), with each economy once:
//
//	E[turnover] = 1 / (1 + exp(−a − b ln size)).
//
// Unlike a line through logits, it takes turnovers of exactly 0 and 1, which thin trade is full of.
func setExpected(economies []Economy) {
	if len(economies) < FewestForSize {
		for i := range economies {
			economies[i].Expected = math.NaN()
		}
		return
	}
	logSizes := make([]float64, len(economies))
	turnovers := make([]float64, len(economies))
	for i, e := range economies {
		logSizes[i] = math.Log(e.Size)
		turnovers[i] = e.Turnover
	}
	for i, mean := range fractionalLogit(logSizes, turnovers) {
		economies[i].Expected = mean
	}
}

// All three are round margins. The fit settles in under ten steps, unless size parts the zeros from the ones.
const (
	mostLogitSteps = 50
	logitTolerance = 1e-12 // the change in a mean at which the steps stop
	leastVariance  = 1e-12 // keeps a mean of 0 or 1 from being divided by
)

// fractionalLogit returns the fitted means of y, which lies in [0, 1], by iteratively reweighted least squares.
// If x or y is constant, they are the mean of y.
func fractionalLogit(x, y []float64) []float64 {
	n := len(y)
	means := make([]float64, n)
	overall := stat.Mean(y, nil)
	for i := range means {
		means[i] = overall
	}
	if math.IsNaN(descriptive.Correlation(x, y)) {
		return means
	}

	a := math.Log(overall / (1 - overall))
	b := 0.0
	working := make([]float64, n)
	weights := make([]float64, n)
	for range mostLogitSteps {
		for i, mean := range means {
			weights[i] = max(mean*(1-mean), leastVariance)
			working[i] = a + b*x[i] + (y[i]-mean)/weights[i]
		}
		a, b = weightedLine(x, working, weights)

		change := 0.0
		for i, old := range means {
			means[i] = 1 / (1 + math.Exp(-a-b*x[i]))
			change = max(change, math.Abs(means[i]-old))
		}
		if change < logitTolerance {
			break
		}
	}
	return means
}

// weightedLine fits y = a + b x. gonum's regression divides by the sum of the weights less 1, which can be 0 here.
func weightedLine(x, y, weights []float64) (a, b float64) {
	b = stat.BivariateMoment(1, 1, x, y, weights) / stat.Moment(2, x, weights)
	return stat.Mean(y, weights) - b*stat.Mean(x, weights), b
}
