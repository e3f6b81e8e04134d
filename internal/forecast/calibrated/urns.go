package calibrated

import (
	"math"

	"tradeurn/internal/stat/kernel"
)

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

// shapeOf takes e^−predictor, and also returns the derivative by the predictor.
func shapeOf(spread float64) (shape, slope float64) {
	free := mostShape / (mostShape*spread + 1)
	return leastShape + free, free * (1 - free*(1/mostShape))
}

// gammaDensity returns the log-density of the outcomes, ln(share / base), under one urn: with z the outcome less
// the log mean, a ln a − ln Γ(a) + a (z − e^z). It replaces both predictors by the derivatives.
func gammaDensity(means, shapes *column, offset float64, outcomes *column) (density column) {
	var ratio, shape, logShape, logShifted, logProduct column
	for i := range blockSize {
		means[i] = outcomes[i] - means[i]
		ratio[i], shapes[i] = min(means[i], 300), min(-shapes[i]-offset, 300)
	}
	kernel.Exp(ratio[:])
	kernel.Exp(shapes[:])
	for i := range blockSize {
		a, slope := shapeOf(shapes[i])
		shape[i], shapes[i], logShape[i], logShifted[i], logProduct[i] = a, slope, a, a+4, a*(a+1)*(a+2)*(a+3)
	}
	kernel.Log(logShape[:])
	kernel.Log(logShifted[:])
	kernel.Log(logProduct[:])
	for i, a := range &shape {
		// Stirling's series at a + 4 gives ln Γ and ψ to seven digits, which is enough for a fit.
		y, q := 1/(a+4), a*(a+3)
		logGamma := (a+3.5)*logShifted[i] - a - 4 + halfLog2Pi + y*(1.0/12-y*y*(1.0/360-y*y*(1.0/1260))) - logProduct[i]
		digamma := logShifted[i] - y*(0.5+y*(1.0/12-y*y*(1.0/120-y*y*(1.0/252)))) - (2*a+3)*(2*q+2)/(q*(q+2))
		fit := logShape[i] + means[i] - ratio[i]
		density[i], means[i], shapes[i] = a*fit-logGamma, a*(ratio[i]-1), (fit+1-digamma)*shapes[i]
	}
	return density
}

const halfLog2Pi = 0.91893853320467274178

// softplus returns ln(1 + e^x), and replaces x by its derivative, the logistic function.
func softplus(x *column) (sum column) {
	for i, value := range x {
		sum[i] = -math.Abs(value)
	}
	kernel.Exp(sum[:])
	var positive column
	for i, value := range x {
		sum[i]++
		positive[i], x[i] = (value+math.Abs(value))/2, 0.5+math.Copysign(1/sum[i]-0.5, value)
	}
	kernel.Log(sum[:])
	kernel.AddScaled(sum[:], 1, positive[:])
	return sum
}

func urnLikelihood(p []column, b *block) (total float64) {
	calm := gammaDensity(&p[calmMean], &p[calmShape], urnOffsets[calmShape], &b.outcomes)
	turbulent := gammaDensity(&p[turbulentMean], &p[turbulentShape], urnOffsets[turbulentShape], &b.outcomes)
	prior, given := &p[turbulence], &turbulent // first log-odds, then chances, of the turbulent urn
	for i := range blockSize {
		prior[i] += urnOffsets[turbulence]
		given[i] += prior[i] - calm[i]
	}
	priorNorm, givenNorm := softplus(prior), softplus(given)
	for i, weight := range &b.weights {
		total += weight * (calm[i] + givenNorm[i] - priorNorm[i])
		prior[i] = weight * (given[i] - prior[i])
		p[calmMean][i], p[calmShape][i] = weight*(1-given[i])*p[calmMean][i], weight*(1-given[i])*p[calmShape][i]
		p[turbulentMean][i], p[turbulentShape][i] = weight*given[i]*p[turbulentMean][i], weight*given[i]*p[turbulentShape][i]
	}
	return total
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
		shape, _ := shapeOf(math.Exp(-p[at+1] - urnOffsets[at+1]))
		return urn{d.base * min(max(math.Exp(p[at]), leastRatio), mostRatio), shape}
	}
	return logistic(p[turbulence] + urnOffsets[turbulence]), urnAt(calmMean), urnAt(turbulentMean)
}
