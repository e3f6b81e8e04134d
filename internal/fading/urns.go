package fading

import "math"

// The predictors of an open link's weight.
const (
	turbulence = iota // log-odds of the turbulent urn
	calmMean          // ln (mean / base)
	calmShape
	turbulentMean
	turbulentShape
	urnPredictors
)

// With all coefficients 0, the calm urn moves a share by about a fifth, and the turbulent one by its whole size.
var (
	urnOffsets     = [urnPredictors]float64{turbulence: -1, calmShape: 3}
	urnInformation = []float64{turbulence: 0.08, calmMean: 8, calmShape: 0.25, turbulentMean: 0.4, turbulentShape: 0.12}
)

const (
	// Shapes stay within these bounds: below, draws would underflow; above, a flow that never moved would be certain.
	leastShape = 0.1
	mostShape  = 1e6
	// Outcomes are counted as within these multiples of the base, or one freak would set the mean of thousands of flows.
	leastRatio = 1e-3
	mostRatio  = 300
)

// urn is a flow's weight in the limit: Gamma with this shape and mean. Its reinforcement s is mean / shape.
type urn struct{ mean, shape float64 }

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// shapeOf also returns the derivative.
func shapeOf(predictor float64) (shape, slope float64) {
	free := 1 / (math.Exp(-predictor) + 1/mostShape)
	return leastShape + free, free * (1 - free/mostShape)
}

// stirling returns a ln a − a − ln Γ(a), and its derivative ln a − ψ(a), to seven digits: enough for a fit.
func stirling(a float64) (value, slope float64) {
	z, product, reciprocals := a, 1.0, 0.0
	for ; z < 4; z++ {
		product, reciprocals = product*z, reciprocals+1/z
	}
	logZ, y := math.Log(z), 1/z
	value = (logZ-math.Log(2*math.Pi))/2 - y*(1.0/12-y*y*(1.0/360-y*y/1260))
	slope = y * (0.5 + y*(1.0/12-y*y*(1.0/120-y*y/252)))
	if z == a {
		return value, slope
	}
	logA := math.Log(a)
	return value + a*logA - a - (z*logZ - z) + math.Log(product), slope + logA - logZ + reciprocals
}

// urnLikelihood scores ln(share / base) under the two urns.
func urnLikelihood(predictors, slopes []float64, logRatio float64) float64 {
	var logDensity [2]float64
	for k, at := range [2]int{calmMean, turbulentMean} {
		shape, shapeSlope := shapeOf(predictors[at+1] + urnOffsets[at+1])
		value, slope := stirling(shape)
		z := logRatio - predictors[at]
		excess := math.Exp(z) - 1
		logDensity[k] = value + shape*(z-excess)
		slopes[at], slopes[at+1] = shape*excess, (slope+z-excess)*shapeSlope
	}
	odds := predictors[turbulence] + urnOffsets[turbulence]
	chance, gap := logistic(odds), odds+logDensity[1]-logDensity[0]
	turbulent := logistic(gap) // given the outcome
	slopes[turbulence] = turbulent - chance
	slopes[calmMean], slopes[calmShape] = slopes[calmMean]*(1-turbulent), slopes[calmShape]*(1-turbulent)
	slopes[turbulentMean], slopes[turbulentShape] = slopes[turbulentMean]*turbulent, slopes[turbulentShape]*turbulent
	if gap > 0 {
		return logDensity[1] + math.Log(chance/turbulent)
	}
	return logDensity[0] + math.Log((1-chance)/(1-turbulent))
}

// logRatio is the outcome that the urns are fitted to. A dominant flow's weight must move more than its
// share does, since it moves the total too; its odds would overstate that, as the other flows also move.
func logRatio(base, share float64) float64 {
	const slack = 1.03 // keeps the odds finite
	return math.Log(min(max(share/base*math.Sqrt((slack-base)/(slack-share)), leastRatio), mostRatio))
}

func urnsOf(r *regression, d *description) (chance float64, calm, turbulent urn) {
	var p [urnPredictors]float64
	r.predict(p[:], d)
	urnAt := func(at int) urn {
		shape, _ := shapeOf(p[at+1] + urnOffsets[at+1])
		return urn{d.base * min(max(math.Exp(p[at]), leastRatio), mostRatio), shape}
	}
	return logistic(p[turbulence] + urnOffsets[turbulence]), urnAt(calmMean), urnAt(turbulentMean)
}
