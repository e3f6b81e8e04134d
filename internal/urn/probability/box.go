package probability

import (
	"math"
	"slices"
)

// box is the event that some shares of a Dirichlet row reach the threshold, and so are kept, and that others do not.
type box struct {
	threshold     float64     // ξ, for the cells that have none of their own
	totalShape    float64     // of the whole row; what exceeds the groups' shapes belongs to cells under no condition
	groups        []cellGroup // the cells under a condition
	kept, removed float64     // how many cells must reach ξ, and how many must not
}

// cellGroup stands for the cells that have one shape and one condition, such as those at a floor.
type cellGroup struct {
	shape     float64
	threshold float64
	count     float64
	kept      bool
}

// add puts a condition on one more cell, whose shape is part of totalShape.
func (b *box) add(shape float64, kept bool) { b.addAt(b.threshold, shape, kept) }

// addAt is add for a cell with a threshold of its own.
func (b *box) addAt(threshold, shape float64, kept bool) {
	if kept {
		b.kept++
	} else {
		b.removed++
	}
	k := slices.IndexFunc(b.groups, func(g cellGroup) bool {
		return g.shape == shape && g.threshold == threshold && g.kept == kept
	})
	if k < 0 {
		b.groups = append(b.groups, cellGroup{shape: shape, threshold: threshold, count: 1, kept: kept})
		return
	}
	b.groups[k].count++
}

// thresholdSums returns the sum of the kept cells' thresholds, and that of all cells'. A common ξ is rounded only once.
func (b *box) thresholdSums() (kept, all float64) {
	kept, all = b.kept*b.threshold, (b.kept+b.removed)*b.threshold
	for _, group := range b.groups {
		excess := group.count * (group.threshold - b.threshold)
		all += excess
		if group.kept {
			kept += excess
		}
	}
	return kept, all
}

const (
	// mostTerms bounds the inversions of one sum: a round number, beyond which the row is sampled.
	mostTerms = 1 << 12
	// worstCancellation is the least that an alternating sum may keep of its positive terms.
	// It leaves about eight digits.
	worstCancellation = 1e-5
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
	if fillsRow(term.kept*term.threshold) || a.terms > mostTerms {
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
