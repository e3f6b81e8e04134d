// Package dirichlet fits and simulates the limit of the reinforced urn process of Peluso, Mira, Muliere
// and Lomi (arXiv 1601.03067): after infinitely many steps, the shares of an urn that began with
// weights w⁰ and gains s balls a draw are Dirichlet(w⁰ / s).
package dirichlet

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/stat/special"
)

// Likelihood is that of s, given observed rows of shares p and their starting weights w:
//
//	ℓ(s) = Σ_rows [ ln Γ(Σⱼ wⱼ/s) − Σⱼ ln Γ(wⱼ/s) + Σⱼ (wⱼ/s − 1) ln pⱼ ].
//
// It is concave in 1/s, so it has one peak.
type Likelihood struct {
	terms        []gammaTerm // equal weights, such as the floor, share a term
	weightedLogP float64     // Σ w ln p
	logP         float64     // Σ ln p
}

// gammaTerm stands for times · ln Γ(weight / s).
type gammaTerm struct{ weight, times float64 }

// RowLikelihood is the likelihood of one row. Weights and shares are positive.
func RowLikelihood(weights, shares []float64) Likelihood {
	var l Likelihood
	total := 0.0
	for j, w := range weights {
		logP := math.Log(shares[j])
		l.terms = append(l.terms, gammaTerm{w, -1})
		l.weightedLogP += w * logP
		l.logP += logP
		total += w
	}
	l.terms = append(l.terms, gammaTerm{total, 1})
	return Joint([]Likelihood{l})
}

// Joint is the likelihood of independent rows that share one s.
func Joint(rows []Likelihood) Likelihood {
	var joint Likelihood
	place := map[float64]int{}
	for _, row := range rows {
		joint.weightedLogP += row.weightedLogP
		joint.logP += row.logP
		for _, term := range row.terms {
			if i, seen := place[term.weight]; seen {
				joint.terms[i].times += term.times
			} else {
				place[term.weight] = len(joint.terms)
				joint.terms = append(joint.terms, term)
			}
		}
	}
	joint.terms = slices.DeleteFunc(joint.terms, func(t gammaTerm) bool { return t.times == 0 })
	return joint
}

// Informative reports whether the likelihood depends on s. That of a row with one cell does not.
func (l Likelihood) Informative() bool { return len(l.terms) > 0 }

// Log returns ℓ(s).
func (l Likelihood) Log(s float64) float64 {
	sum := l.weightedLogP/s - l.logP
	for _, term := range l.terms {
		sum += term.times * special.LogGamma(term.weight/s)
	}
	return sum
}

// score returns dℓ / d ln s.
func (l Likelihood) score(s float64) float64 {
	sum := l.weightedLogP
	for _, term := range l.terms {
		sum += term.times * term.weight * mathext.Digamma(term.weight/s)
	}
	return -sum / s
}

// information returns −d²ℓ / d(ln s)² at the peak s.
func (l Likelihood) information(s float64) float64 {
	sum := 0.0
	for _, term := range l.terms {
		shape := term.weight / s
		sum -= term.times * shape * shape * special.Trigamma(shape)
	}
	return sum
}
