package dirichlet

import (
	"math"
	"slices"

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
	weight           float64     // Σ w
	divergence       float64     // Σ w ln(starting share / p), which is 0 only if no share moved
	freedom          float64     // the number of cells less that of rows
}

// gammaTerm stands for times · ln Γ(weight / s).
type gammaTerm struct{ weight, times float64 }

// cellGroup stands for cells of a row that are alike. All three fields are positive.
type cellGroup struct {
	weight float64 // of each, at the start
	flow   float64 // of each, in the end; its share is this over the row's total
	count  float64
}

// groupedLikelihood is the likelihood of one row.
func groupedLikelihood(groups []cellGroup) Likelihood {
	var weights, flows, cells float64
	for _, group := range groups {
		weights += group.count * group.weight
		flows += group.count * group.flow
		cells += group.count
	}
	if cells < 2 {
		return Likelihood{}
	}

	row := Likelihood{terms: make([]gammaTerm, 0, len(groups)+1)}
	for _, group := range groups {
		logShare := math.Log(group.flow / flows)
		row.terms = append(row.terms, gammaTerm{weight: group.weight, times: -group.count})
		row.weightedLogShare += group.count * group.weight * logShare
		row.logShare += group.count * logShare
		row.divergence += group.count * group.weight * (math.Log(group.weight/weights) - logShare)
	}
	row.terms = append(row.terms, gammaTerm{weight: weights, times: 1})
	row.weight = weights
	row.freedom = cells - 1
	return row
}

// Joint is the likelihood of independent rows that share one s.
func Joint(rows []Likelihood) Likelihood {
	count := 0
	for _, row := range rows {
		count += len(row.terms)
	}
	joint := Likelihood{terms: make([]gammaTerm, 0, count)}
	termOfWeight := make(map[uint64]int, count) // by its bits, which hash faster
	for _, row := range rows {
		joint.weightedLogShare += row.weightedLogShare
		joint.logShare += row.logShare
		joint.weight += row.weight
		joint.divergence += row.divergence
		joint.freedom += row.freedom
		for _, term := range row.terms {
			key := math.Float64bits(term.weight)
			if k, seen := termOfWeight[key]; seen {
				joint.terms[k].times += term.times
				continue
			}
			termOfWeight[key] = len(joint.terms)
			joint.terms = append(joint.terms, term)
		}
	}
	joint.terms = slices.DeleteFunc(joint.terms, func(term gammaTerm) bool { return term.times == 0 })
	return joint
}

// Informative reports whether the likelihood depends on s. That of a row with one cell, or none, does not.
func (l Likelihood) Informative() bool { return len(l.terms) > 0 }

// roundingDivergence is the divergence, per unit of weight, that counts as none: a round margin over the rounding of
// logarithms of shares, and what a change of about a millionth in each share would make.
const roundingDivergence = 1e-12

// Unmoved reports whether the shares equal the starting ones, so that the likelihood has no peak.
func (l Likelihood) Unmoved() bool { return l.divergence <= roundingDivergence*l.weight }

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
	var digammas [special.DigammaBlock]float64
	for terms := range slices.Chunk(l.terms, len(digammas)) {
		for k, term := range terms {
			digammas[k] = term.weight / s
		}
		special.Digammas(digammas[:len(terms)])
		for k, term := range terms {
			sum += term.times * term.weight * digammas[k]
		}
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
