package probability

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/walk"
)

// Extended is the process of the paper's Section 4, whose reinforcement depends on the link and on the present shares.
// Unlike under [Urns], walks that take the same steps in another order differ in probability, and in final weights.
type Extended struct {
	Weights       network.Matrix     // W⁰: row i is what urn i holds at the start
	Reinforcement walk.Reinforcement // what a step adds
	Root          int                // the node where the walk starts
}

// Traversals is the probability that a walk takes each link a given number of times, in any order.
type Traversals struct {
	Estimate
	Steps    float64 // the length of such a walk
	LogWalks float64 // ln of the number of such walks from the root
}

// These are round numbers, which weigh time against accuracy. Effort is counted in visits to a cell.
const (
	// mostOrderEffort bounds a sum over orders, and an estimate of it, at a few seconds each.
	mostOrderEffort = 4e9
	// stepEffort is roughly what a step costs apart from its sums over the nodes.
	stepEffort = 100
	// mostOrderedSteps bounds the walks that are put in order, and so the depth of the search.
	mostOrderedSteps = 200_000
	// orderSamples is how many orders are drawn, if the effort allows.
	orderSamples = 20_000
)

var errTooManyOrders = fmt.Errorf("the sum over the orders of these steps is %w, and cannot be estimated reliably; "+
	"give the path itself, or fewer steps", ErrTooLarge)

// IsSimple reports whether the process is that of Section 2: every α is positive, and there is no β or γ.
func (e Extended) IsSimple() bool {
	isNonZero := func(value float64) bool { return value != 0 }
	hasNonZero := func(row []float64) bool { return slices.ContainsFunc(row, isNonZero) }
	s := e.Reinforcement
	return slices.Min(s.Alpha) > 0 && !slices.ContainsFunc(slices.Concat(s.Beta, s.Gamma), hasNonZero)
}

// LogProbPath is the likelihood of one walk, given its first node.
func (e Extended) LogProbPath(path []int) float64 {
	return new(walk.Walker).LogProb(e.Weights, e.Reinforcement, path)
}

// Traversals sums the likelihood over the walks from the root with these counts of steps. The simple process has a
// closed form. Otherwise a small sum is taken in full, and a larger one is the number of walks times the mean
// likelihood of some that are drawn uniformly. The error is a CellError, wraps ErrTooLarge, or is the context's.
func (e Extended) Traversals(ctx context.Context, counts network.Matrix, stream *sampling.Stream) (Traversals, error) {
	usesMissingLink := false
	for c, count := range counts.Cells {
		if count != math.Round(count) {
			problem := fmt.Sprintf("is walked %v times; give a whole number", count)
			return Traversals{}, CellError{From: c / counts.N, To: c % counts.N, Problem: problem}
		}
		usesMissingLink = usesMissingLink || count > 0 && e.Weights.Cells[c] == 0
	}

	urns := Urns{Weights: e.Weights, S: e.Reinforcement.Alpha, Root: e.Root}
	result := Traversals{Steps: floats.Sum(counts.Cells), LogWalks: urns.logWalkCount(counts)}
	var err error
	switch {
	case usesMissingLink || result.LogWalks == logZero:
		result.LogProb = logZero
	case e.IsSimple():
		result.LogProb = urns.logProbOneWalk(counts) + result.LogWalks
	case result.Steps > mostOrderedSteps:
		err = errTooManyOrders
	default:
		last, _ := urns.lastNode(counts, network.DegreesOf(counts))
		result.Estimate, err = e.sumOverOrders(ctx, newOrders(counts, e.Root, last), result.LogWalks, stream)
	}
	return result, err
}

func (e Extended) sumOverOrders(
	ctx context.Context, walks *orders, logWalks float64, stream *sampling.Stream,
) (Estimate, error) {
	n := e.Weights.N
	affordable := int(mostOrderEffort / float64((walks.steps+n)*(n+stepEffort)))
	var walker walk.Walker

	if logWalks <= math.Log(float64(affordable)) {
		logSum := logZero
		complete := walks.each(ctx, func(path []int) {
			logSum = logAdd(logSum, walker.LogProb(e.Weights, e.Reinforcement, path))
		})
		if complete {
			return Estimate{LogProb: logSum}, nil
		}
	}

	sum := newSampledSum()
	for k := 0; k < min(affordable, orderSamples) && ctx.Err() == nil; k++ {
		sum.add(logWalks + walker.LogProb(e.Weights, e.Reinforcement, walks.draw(stream)))
	}
	estimate, trusted := sum.estimate()
	if !trusted && ctx.Err() == nil {
		return Estimate{}, errTooManyOrders
	}
	return estimate, ctx.Err()
}
