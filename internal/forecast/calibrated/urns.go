package calibrated

import (
	"math"

	"tradeurn/internal/stat/kernel"
)

// The predictors of an open link's weight. Each is added to its offset.
const (
	turbulentLogOdds  = iota // of the turbulent urn against the calm one
	calmLogMean              // ln(mean / base), before it is multiplied by the reach
	calmLogShape             // ln shape, but for the bounds of boundedShape
	turbulentLogMean         // as for the calm urn
	turbulentLogShape        // as for the calm urn
	urnPredictors            // their number
)

// The offsets are what holds when all coefficients are 0, so the priors centre on them. They are round numbers, and
// they alone tell the two urns apart. The means have none: both are then the base.
const (
	turbulentLogOddsOffset  = -1 // a chance of 27%
	calmLogShapeOffset      = 3  // a shape of 20, which moves a share by about a fifth
	turbulentLogShapeOffset = 0  // a shape of about 1, which moves it by its whole size
)

// The precisions of the means' slopes on features other than those ofOwnPath. Such a feature is shared by many flows,
// and changes little from step to step, so the examples hold far less evidence on it than their number suggests. With
// the usual prior, one decade's winners and losers are forecast to be the next one's. Tuned.
const (
	calmDriftPrecision      = 200
	turbulentDriftPrecision = 60
)

// urnPriors holds rough guesses at the information.
var urnPriors = [urnPredictors]predictor{
	turbulentLogOdds:  newPredictor(0.08, slopePrecision),
	calmLogMean:       newPredictor(4, calmDriftPrecision),
	calmLogShape:      newPredictor(0.25, slopePrecision),
	turbulentLogMean:  newPredictor(0.4, turbulentDriftPrecision),
	turbulentLogShape: newPredictor(0.12, slopePrecision),
}

// Outcomes and fitted means are held within these multiples of the base. The mean of a Gamma is fitted as an
// arithmetic mean, so one freak would otherwise set it for thousands of flows. Tuned.
const (
	leastRatio = 1e-3
	mostRatio  = 300
)

// urnRegression is the regression of an open link's weight on a mixture of two Gammas, for one stratum.
type urnRegression struct {
	regression
}

// fitUrns takes examples whose outcome is a logWeightRatio.
func fitUrns(steps []*design) urnRegression {
	return urnRegression{fitRegression(steps, urnPriors[:], urnLogLikelihood)}
}

// wholeRow stands for 1 in a share's odds, and keeps them finite: a share can reach 1, and a base 1 + longMeanInBase.
const wholeRow = 1.03

// logWeightRatio returns ln(weight / base) for a flow that came to have a share. Weights are not observed, but a
// share's odds are its weight over the rest of the row's. So this is the ratio of the odds:
//
//	weight / base = share/base · (c − base) / (c − share),    with c = wholeRow.
//
// For a small flow it is the ratio of the shares. It holds the movement of the rest too; see narrowCalmUrns.
func logWeightRatio(base, share float64) float64 {
	ratio := share / base * (wholeRow - base) / (wholeRow - share)
	return math.Log(clamp(ratio, leastRatio, mostRatio))
}

// urnLogLikelihood is that of the mixture. With f₀ and f₁ the densities of the outcome under the calm and the
// turbulent urn, η the log-odds of the turbulent one, and π = logistic(η):
//
//	ℓ = ln((1 − π) f₀ + π f₁) = ln f₀ + softplus(η + ln f₁ − ln f₀) − softplus(η).
//
// Let γ = π f₁ / e^ℓ be the chance of the turbulent urn given the outcome. Then ∂ℓ/∂η = γ − π, and the derivatives of
// ln f₀ and ln f₁ count with the factors 1 − γ and γ.
func urnLogLikelihood(predictors []column, b *block) float64 {
	p := (*[urnPredictors]column)(predictors)
	kernel.Products(p[calmLogMean][:], p[calmLogMean][:], b.reaches[:])
	kernel.Products(p[turbulentLogMean][:], p[turbulentLogMean][:], b.reaches[:])
	logCalm := gammaLogDensity(&p[calmLogMean], &p[calmLogShape], calmLogShapeOffset, &b.outcomes)
	logTurbulent := gammaLogDensity(&p[turbulentLogMean], &p[turbulentLogShape], turbulentLogShapeOffset, &b.outcomes)
	if useAVX512 {
		mixAVX512(&p[0], &logCalm, &logTurbulent, &b.weights, &b.reaches, turbulentLogOddsOffset)
		return kernel.Dot(logCalm[:], b.weights[:])
	}

	// Both columns hold log-odds of the turbulent urn, until softplus turns them into the chances π and γ.
	prior, posterior := &p[turbulentLogOdds], &logTurbulent
	for i := range blockSize {
		prior[i] += turbulentLogOddsOffset
		posterior[i] += prior[i] - logCalm[i]
	}
	priorSoftplus := softplus(prior)
	posteriorSoftplus := softplus(posterior)

	total := 0.0
	for i, weight := range &b.weights {
		total += weight * (logCalm[i] + posteriorSoftplus[i] - priorSoftplus[i])

		calmWeight := weight * (1 - posterior[i])
		turbulentWeight := weight * posterior[i]
		p[turbulentLogOdds][i] = weight * (posterior[i] - prior[i])
		p[calmLogMean][i] *= calmWeight * b.reaches[i]
		p[calmLogShape][i] *= calmWeight
		p[turbulentLogMean][i] *= turbulentWeight * b.reaches[i]
		p[turbulentLogShape][i] *= turbulentWeight
	}
	return total
}

// mixture returns the distribution of the flow's weight, given that its link is open.
func (r *urnRegression) mixture(d *description) (pTurbulent float64, calm, turbulent Urn) {
	var p [urnPredictors]float64
	r.predict(p[:], d)

	powers := [lanes]float64{ // of e, taken as one vector
		turbulentLogOdds:  -p[turbulentLogOdds] - turbulentLogOddsOffset,
		calmLogMean:       d.reach * p[calmLogMean],
		calmLogShape:      -p[calmLogShape] - calmLogShapeOffset,
		turbulentLogMean:  d.reach * p[turbulentLogMean],
		turbulentLogShape: -p[turbulentLogShape] - turbulentLogShapeOffset,
	}
	kernel.Exp(powers[:])
	pTurbulent = clamp(1/(1+powers[turbulentLogOdds]), leastChance, 1-leastChance)
	calm = newUrn(d.base, powers[calmLogMean], powers[calmLogShape])
	turbulent = newUrn(d.base, powers[turbulentLogMean], powers[turbulentLogShape])

	// The means were fitted as odds, against a rest that stays at c − base. But the rest has its own forecast, which
	// makes room for this flow's drift. So the calm mean is turned back into a share, or the drift would count twice.
	toShare := wholeRow / (wholeRow - d.base + calm.Mean)
	calm.Mean *= toShare
	turbulent.Mean *= toShare
	return pTurbulent, calm, turbulent
}

func newUrn(base, ratio, inverseShape float64) Urn {
	shape, _ := boundedShape(inverseShape)
	return Urn{Mean: base * clamp(ratio, leastRatio, mostRatio), Shape: shape}
}
