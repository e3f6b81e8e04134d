package calibrated

// linkOffsets are the log-odds of an open link when all coefficients are 0, so the priors centre on them. They are
// round numbers for "links stay as they are": chances of 12%, 88% and 99.3%.
var linkOffsets = [strata]float64{absent: -2, minor: 2, major: 5}

// leastChance keeps a chance this far from 0 and from 1, so that its probit and its odds are finite.
const leastChance = 1e-9

// linkRegression is the logistic regression of whether a link is open a horizon later, for one stratum.
type linkRegression struct {
	regression
	offset float64 // added to the predictor, in log-odds
}

// fitLinks takes examples whose outcome is 1 for an open link and 0 for a closed one.
func fitLinks(steps []*design, s stratum) linkRegression {
	offset := linkOffsets[s]
	information := logistic(offset) * logistic(-offset) // Fisher's, p (1 − p), where the search starts
	fitted := fitRegression(steps, []predictor{newPredictor(information, slopePrecision)}, linkLogLikelihood(offset))
	return linkRegression{regression: fitted, offset: offset}
}

// linkLogLikelihood is Bernoulli's. With η the predictor plus the offset, and y the outcome:
//
//	ℓ = y η − ln(1 + e^η),    ∂ℓ/∂η = y − logistic(η).
func linkLogLikelihood(offset float64) logLikelihood {
	return func(predictors []column, b *block) float64 {
		total := 0.0
		logOdds := &predictors[0]
		for i := range logOdds {
			logOdds[i] += offset
			total += b.weights[i] * b.outcomes[i] * logOdds[i]
		}

		logNormaliser := softplus(logOdds)
		chance, derivative := logOdds, logOdds // what the column holds after softplus, and after this loop
		for i, weight := range &b.weights {
			total -= weight * logNormaliser[i]
			derivative[i] = weight * (b.outcomes[i] - chance[i])
		}
		return total
	}
}

// chance returns the probability that the flow's link is open a horizon later.
func (r *linkRegression) chance(d *description) float64 {
	var logOdds [1]float64
	r.predict(logOdds[:], d)
	return clamp(logistic(logOdds[0]+r.offset), leastChance, 1-leastChance)
}
