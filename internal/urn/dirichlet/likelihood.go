package dirichlet

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/stat/special"
)

// Likelihood is that of s, given observed rows of shares p and their starting weights w. Its logarithm is that of the
// paper's equation 3 (Section 2):
//
//	ℓ(s) = Σ_rows [ ln Γ(Σⱼ wⱼ/s) − Σⱼ ln Γ(wⱼ/s) + Σⱼ (wⱼ/s − 1) ln pⱼ ].
//
// It is concave in 1/s, so it has one peak. The zero value is the likelihood of no rows.
type Likelihood struct {
	terms            []gammaTerm // equal weights, such as the floor, share a term
	weightedLogShare float64     // Σ w ln p
	logShare         float64     // Σ ln p
}

// gammaTerm stands for times · ln Γ(weight / s).
type gammaTerm struct{ weight, times float64 }

// rowLikelihood is the likelihood of one row. Weights and shares are positive.
func rowLikelihood(weights, shares []float64) Likelihood {
	var row Likelihood
	total := 0.0
	for j, weight := range weights {
		logShare := math.Log(shares[j])
		row.terms = append(row.terms, gammaTerm{weight: weight, times: -1})
		row.weightedLogShare += weight * logShare
		row.logShare += logShare
		total += weight
	}
	row.terms = append(row.terms, gammaTerm{weight: total, times: 1})
	return Joint([]Likelihood{row}) // to merge the terms of equal weights
}

// Joint is the likelihood of independent rows that share one s.
func Joint(rows []Likelihood) Likelihood {
	var joint Likelihood
	termOfWeight := map[float64]int{}
	for _, row := range rows {
		joint.weightedLogShare += row.weightedLogShare
		joint.logShare += row.logShare
		for _, term := range row.terms {
			if k, seen := termOfWeight[term.weight]; seen {
				joint.terms[k].times += term.times
				continue
			}
			termOfWeight[term.weight] = len(joint.terms)
			joint.terms = append(joint.terms, term)
		}
	}
	joint.terms = slices.DeleteFunc(joint.terms, func(term gammaTerm) bool { return term.times == 0 })
	return joint
}

// Informative reports whether the likelihood depends on s. That of a row with one cell, or none, does not.
func (l Likelihood) Informative() bool { return len(l.terms) > 0 }

// Log returns the log-likelihood ℓ(s).
func (l Likelihood) Log(s float64) float64 {
	sum := l.weightedLogShare/s - l.logShare
	for _, term := range l.terms {
		sum += term.times * special.LogGamma(term.weight/s)
	}
	return sum
}

// score returns the slope of ℓ in ln s. With shapes a = w/s and a row's total A = Σⱼ aⱼ,
//
//	dℓ / d ln s = −Σ_rows [ A ψ(A) − Σⱼ aⱼ ψ(aⱼ) + Σⱼ aⱼ ln pⱼ ].
func (l Likelihood) score(s float64) float64 {
	sum := l.weightedLogShare
	for _, term := range l.terms {
		sum += term.times * term.weight * mathext.Digamma(term.weight/s)
	}
	return -sum / s
}

// information returns the Fisher information for ln s, which at the peak equals −d²ℓ / d(ln s)²:
//
//	I(s) = Σ_rows [ Σⱼ aⱼ² ψ′(aⱼ) − A² ψ′(A) ].
func (l Likelihood) information(s float64) float64 {
	sum := 0.0
	for _, term := range l.terms {
		shape := term.weight / s
		sum -= term.times * shape * shape * special.Trigamma(shape)
	}
	return sum
}
