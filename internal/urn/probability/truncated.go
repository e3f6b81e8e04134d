package probability

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/walk"
)

// Truncated is the probability of a network after finitely many steps, seen without its links below a threshold.
// As for Finite, the paper's figure counts one walk for each network.
type Truncated struct {
	Matrices   int     // the size of the paper's set 𝓛: the ways in which the removed links can hide steps
	LogOneWalk float64 // ln of equation 2, which sums equation 1 over 𝓛
	LogNetwork float64 // ln of the probability of seeing the truncated network
}

// The search's effort is counted in visits to a cell.
const (
	// mostEffort bounds the search at a few seconds.
	mostEffort = 20_000_000
	// matrixEffortPerCell is roughly what the two probabilities of a complete matrix cost.
	matrixEffortPerCell = 5
	// effortPerCheck is how often to look for an interruption: a round number that keeps the look's cost negligible.
	effortPerCheck = 1 << 16
)

var errTooManyHiddenSteps = fmt.Errorf("the removed links can hide the remaining steps in too many ways, "+
	"so the sum is %w; use fewer steps or nodes, or the limit's probabilities", ErrTooLarge)

// Truncated takes the weights after that many steps, with 0 for each link whose share fell below the threshold. It sums
// over every way in which the steps that the kept links do not account for can lie on removed links (the paper's
// Section 2, equation 2). The error is a CellError, wraps ErrTooLarge, or is the context's.
func (u Urns) Truncated(ctx context.Context, observed network.Matrix, steps int, threshold float64) (Truncated, error) {
	counts, err := u.keptCounts(observed)
	if err != nil {
		return Truncated{}, err
	}
	search := &hiddenSearch{
		urns:      u,
		ctx:       ctx,
		observed:  observed,
		threshold: threshold,
		counts:    counts,
		found:     Truncated{LogOneWalk: logZero, LogNetwork: logZero},
	}
	hidden := float64(steps) - floats.Sum(counts.Cells)
	if hidden >= 0 {
		search.place(0, hidden)
	}

	if err := ctx.Err(); err != nil {
		return Truncated{}, err
	}
	if search.exhausted() {
		return Truncated{}, errTooManyHiddenSteps
	}
	return search.found, nil
}

// keptCounts returns how often each kept link was walked, and 0 for the removed ones.
func (u Urns) keptCounts(observed network.Matrix) (network.Matrix, error) {
	final := observed.Clone()
	for c, weight := range final.Cells {
		if weight == 0 {
			final.Cells[c] = u.Weights.Cells[c]
		}
	}
	return u.counts(final)
}

// hiddenSearch lists the set 𝓛 depth first, cell by cell.
type hiddenSearch struct {
	urns      Urns
	ctx       context.Context
	observed  network.Matrix
	threshold float64

	counts network.Matrix // the kept links' counts, and those being tried for the removed ones
	effort int            // spent so far
	found  Truncated      // the sums so far
}

func (h *hiddenSearch) exhausted() bool { return h.effort > mostEffort }

// place tries every way to put the steps that are left on cell c and those after it, counting cells row by row.
func (h *hiddenSearch) place(c int, left float64) {
	h.effort++
	if h.effort%effortPerCheck == 0 && h.ctx.Err() != nil {
		h.effort = mostEffort + 1
	}
	if h.exhausted() {
		return
	}

	n := h.counts.N
	rowJustEnded := c > 0 && c%n == 0
	if rowJustEnded && !h.rowFits(c/n-1) {
		return
	}

	switch {
	case c == n*n:
		if left == 0 {
			h.record()
		}
	case h.observed.Cells[c] > 0 || h.urns.Weights.Cells[c] == 0: // its count is known, or it cannot be walked
		h.place(c+1, left)
	default:
		h.tryCounts(c, left)
	}
}

// tryCounts gives the removed link in cell c each count that could leave it below the threshold.
func (h *hiddenSearch) tryCounts(c int, left float64) {
	i := c / h.counts.N
	start, s := h.urns.Weights.Cells[c], h.urns.S[i]
	largestTotal := h.rowTotal(i) + left*s // if every step left went to this row
	for count := 0.0; count <= left && !h.exhausted(); count++ {
		smallestShare := (start + count*s) / largestTotal
		if !walk.Below(smallestShare, h.threshold) {
			break
		}
		h.counts.Cells[c] = count
		h.place(c+1, left-count)
	}
	h.counts.Cells[c] = 0
}

// record adds the counts, which are complete, to the sums.
func (h *hiddenSearch) record() {
	h.effort += matrixEffortPerCell * len(h.counts.Cells)
	logOneWalk := h.urns.logProbOneWalk(h.counts)
	h.found.Matrices++
	h.found.LogOneWalk = logAdd(h.found.LogOneWalk, logOneWalk)
	h.found.LogNetwork = logAdd(h.found.LogNetwork, logOneWalk+h.urns.logWalkCount(h.counts))
}

// rowTotal returns what urn i holds under the present counts.
func (h *hiddenSearch) rowTotal(i int) float64 {
	return floats.Sum(h.urns.Weights.Row(i)) + h.urns.S[i]*floats.Sum(h.counts.Row(i))
}

// rowFits reports whether the present counts remove exactly those links of row i that were seen to be removed.
func (h *hiddenSearch) rowFits(i int) bool {
	total := h.rowTotal(i)
	for j, start := range h.urns.Weights.Row(i) {
		weight := start + h.urns.S[i]*h.counts.At(i, j)
		if weight == 0 {
			continue
		}
		seenRemoved := h.observed.At(i, j) == 0
		if walk.Below(weight/total, h.threshold) != seenRemoved {
			return false
		}
	}
	return true
}
