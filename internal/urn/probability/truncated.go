package probability

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/walk"
)

// mostVisits bounds the search for the hidden counts, at a few seconds.
const mostVisits = 20_000_000

// Truncated sums over every way in which the steps that the kept links do not account for can lie on removed links.
type Truncated struct {
	Matrices int     // the size of the paper's set 𝓛
	OneWalk  float64 // the paper's sum, with one walk for each matrix
	Network  float64 // the probability of seeing the truncated network
}

type hiddenSearch struct {
	Urns
	ctx       context.Context
	counts    network.Matrix
	observed  network.Matrix
	threshold float64
	visits    int
	found     Truncated
}

// Truncate takes final weights with 0 for each link whose share fell below the threshold.
func (u Urns) Truncate(ctx context.Context, observed network.Matrix, steps int, threshold float64) (Truncated, error) {
	counts, err := u.Counts(observed, true)
	if err != nil {
		return Truncated{}, err
	}
	s := &hiddenSearch{Urns: u, ctx: ctx, counts: counts, observed: observed, threshold: threshold, found: Truncated{OneWalk: impossible, Network: impossible}}
	if left := float64(steps) - floats.Sum(counts.Cells); left >= 0 {
		s.place(0, left)
	}
	if s.visits > mostVisits && ctx.Err() == nil {
		return Truncated{}, fmt.Errorf("the removed links can hide the remaining steps in too many ways, so the sum is %w; use fewer steps or nodes, or the limit's probabilities", ErrTooLarge)
	}
	return s.found, ctx.Err()
}

// place tries every count for cell c and those after it.
func (s *hiddenSearch) place(c int, left float64) {
	n := s.counts.N
	if s.visits++; s.visits%(1<<16) == 0 && s.ctx.Err() != nil {
		s.visits = mostVisits + 1
	}
	switch {
	case s.visits > mostVisits, c > 0 && c%n == 0 && !s.rowFits(c/n-1):
	case c == n*n && left == 0:
		s.visits += 5 * n * n // what the two probabilities cost
		one := s.OneWalk(s.counts)
		s.found = Truncated{s.found.Matrices + 1, logAdd(s.found.OneWalk, one), logAdd(s.found.Network, one+s.Walks(s.counts))}
	case c == n*n:
	case s.observed.Cells[c] > 0 || s.Weights.Cells[c] == 0:
		s.place(c+1, left)
	default:
		most := s.total(c/n) + left*s.S[c/n]
		for count := 0.0; count <= left && s.visits <= mostVisits && walk.Below((s.Weights.Cells[c]+count*s.S[c/n])/most, s.threshold); count++ {
			s.counts.Cells[c] = count
			s.place(c+1, left-count)
		}
		s.counts.Cells[c] = 0
	}
}

func (s *hiddenSearch) total(i int) float64 {
	return floats.Sum(s.Weights.Row(i)) + s.S[i]*floats.Sum(s.counts.Row(i))
}

func (s *hiddenSearch) rowFits(i int) bool {
	total := s.total(i)
	for j, start := range s.Weights.Row(i) {
		if weight := start + s.S[i]*s.counts.At(i, j); weight > 0 && walk.Below(weight/total, s.threshold) != (s.observed.At(i, j) == 0) {
			return false
		}
	}
	return true
}

func logAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if math.IsInf(b, -1) {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}
