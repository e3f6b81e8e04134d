package probability

import (
	"math"
	"slices"
)

// box is the event that some shares of a Dirichlet row reach the threshold, and so are kept, and that others do not.
type box struct {
	threshold     float64     // ξ
	totalShape    float64     // of the whole row; what exceeds the groups' shapes belongs to cells under no condition
	groups        []cellGroup // the cells under a condition
	kept, removed float64     // how many cells must reach ξ, and how many must not
}

// cellGroup stands for the cells that have one shape and one condition, such as those at a floor.
type cellGroup struct {
	shape float64
	count float64
	kept  bool
}

// add puts a condition on one more cell, whose shape is part of totalShape.
func (b *box) add(shape float64, kept bool) {
	if kept {
		b.kept++
	} else {
		b.removed++
	}
	k := slices.IndexFunc(b.groups, func(g cellGroup) bool { return g.shape == shape && g.kept == kept })
	if k < 0 {
		b.groups = append(b.groups, cellGroup{shape: shape, count: 1, kept: kept})
		return
	}
	b.groups[k].count++
}

const (
	// mostTerms bounds the inversions of one sum: a round number, beyond which the row is sampled.
	mostTerms = 1 << 12
	// worstCancellation is the least that an alternating sum may keep of its positive terms.
	// It leaves about eight digits.
	worstCancellation = 1e-5
	// fullRowSlack is how far below 1 the kept cells' thresholds may sum and still count as the whole row, which
	// leaves the box no volume: a round margin over float64's rounding.
	fullRowSlack = 1e-13
)

// logProbByInclusionExclusion serves for thresholds that are too high for one inversion. It writes each removed cell's
// condition as "any share" less "kept". With K the kept cells and R the removed ones,
//
//	P = Σ_{S ⊆ R} (−1)^|S| P(every cell of K ∪ S is kept).
//
// At most 1/ξ cells can be kept, so few terms remain. ok is false if they are still too many, or cancel too far.
func (b *box) logProbByInclusionExclusion() (logProb float64, ok bool) {
	keptOnly := box{threshold: b.threshold, totalShape: b.totalShape}
	sum := alternatingSum{logEven: logZero, logOdd: logZero}
	for _, group := range b.groups {
		for range int(group.count) {
			if group.kept {
				keptOnly.add(group.shape, true)
			} else {
				sum.removedShapes = append(sum.removedShapes, group.shape)
			}
		}
	}
	sum.addTerms(keptOnly, 0, true)

	remainder := -math.Expm1(sum.logOdd - sum.logEven) // (even − odd) / even
	return sum.logEven + math.Log(remainder), sum.terms <= mostTerms && remainder > worstCancellation
}

// alternatingSum collects the terms of inclusion and exclusion.
type alternatingSum struct {
	removedShapes   []float64 // one for each cell of R
	logEven, logOdd float64   // ln of the sum over the subsets S of even size, and over those of odd size
	terms           int       // looked at so far
}

// addTerms adds the term of one subset, and those of the subsets that extend it by removed cells from next on.
func (a *alternatingSum) addTerms(term box, next int, even bool) {
	a.terms++
	rowIsFull := term.kept*term.threshold >= 1-fullRowSlack
	if rowIsFull || a.terms > mostTerms {
		return
	}

	logProb := term.logProbByInversion()
	if even {
		a.logEven = logAdd(a.logEven, logProb)
	} else {
		a.logOdd = logAdd(a.logOdd, logProb)
	}

	for k := next; k < len(a.removedShapes); k++ {
		extended := term
		extended.groups = slices.Clone(term.groups)
		extended.add(a.removedShapes[k], true)
		a.addTerms(extended, k+1, !even)
	}
}
