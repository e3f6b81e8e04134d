package abc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/forest"
)

const (
	// priorPrecision is one over the variance of a position, which is uniform on (0, 1).
	priorPrecision = 12
	// widthCases is how many simulations show the usual width of an interval. Each costs a sort of its neighbours,
	// and this is a round number that suffices for a mean.
	widthCases = 300
)

// Validation says how well a forest recovers the known parameters of its own simulations, each judged only by the
// trees that never saw it (out of bag). It cannot tell whether the model suits the data.
type Validation struct {
	// Error is the root mean square error of the posterior mean over the prior's standard deviation, both on the
	// scale on which the prior is uniform. It is about 1 for a forest that has learnt nothing.
	Error float64
	// Coverage is the share of 90% intervals that hold the truth, among simulations that did not set their levels.
	Coverage float64
	// Width is the mean of those intervals' [Posterior.Width].
	Width float64
}

// inference is ABC by a quantile regression forest for one parameter (Raynal et al. 2019). The forest regresses the
// parameter's position on the summaries. The simulations that share leaves with a network are then a weighted sample
// from the posterior for that network.
type inference struct {
	parameter  Parameter
	forest     *forest.Forest
	cuts       levels
	validation Validation
}

// infer fits and validates a forest for each of a model's parameters, from simulations drawn from the priors.
func (e *Experiment) infer(ctx context.Context, m Model, simulations []simulation, g grower) ([]inference, error) {
	features := featuresOf(simulations)
	var inferences []inference
	for k, parameter := range e.parameters(m) {
		fitted, err := forest.Regress(ctx, features, positionsOf(simulations, k), g.growth(m.String()+parameter.Name))
		if err != nil {
			return nil, err
		}
		inferences = append(inferences, inference{parameter: parameter, forest: fitted})
	}

	// Growing a forest keeps every worker busy, but validating one does not, so those run side by side.
	err := g.pool.Each(ctx, len(inferences), func(k int) error {
		inferences[k].calibrate(positionsOf(simulations, k))
		return nil
	})
	return inferences, err
}

// positionsOf returns parameter k of every simulation.
func positionsOf(simulations []simulation, k int) []float64 {
	positions := make([]float64, len(simulations))
	for i, sim := range simulations {
		positions[i] = sim.positions[k]
	}
	return positions
}

// posterior describes the parameter, given a network's summaries.
func (in *inference) posterior(observed *Summary) Posterior {
	return posteriorOf(in.parameter.Prior, in.forest.At(observed.Values), in.cuts)
}

// calibrate sets the levels of the interval, and the validation, from the training cases' true positions.
func (in *inference) calibrate(truths []float64) {
	ranks := make([]float64, len(truths))
	misses := make([]float64, len(truths))
	for i, truth := range truths {
		sample := in.forest.OutOfBag(i)
		ranks[i] = sample.Below(truth)
		misses[i] = sample.Mean() - truth
	}

	in.cuts = levelsHolding(ranks)
	in.validation = Validation{
		Error:    math.Sqrt(priorPrecision * floats.Dot(misses, misses) / float64(len(truths))),
		Coverage: heldOutCoverage(ranks),
		Width:    in.meanWidth(min(len(truths), widthCases)),
	}
}

// meanWidth returns the mean width of the first training cases' intervals, out of bag.
func (in *inference) meanWidth(cases int) float64 {
	widths := make([]float64, cases)
	for i := range widths {
		widths[i] = posteriorOf(in.parameter.Prior, in.forest.OutOfBag(i), in.cuts).Width
	}
	return descriptive.MeanDefined(widths)
}

// levelsHolding returns the levels between which 90% of the truths fall, given each truth's rank in its own posterior.
// A forest's own 5% and 95% quantiles are too far apart, since its leaves mix different values of the parameter.
// The interval always holds the median.
func levelsHolding(ranks []float64) levels {
	sorted := slices.Sorted(slices.Values(ranks))
	return levels{
		low:  min(stat.Quantile(lowerTail, stat.Empirical, sorted, nil), 0.5),
		high: max(stat.Quantile(upperTail, stat.Empirical, sorted, nil), 0.5),
	}
}

// heldOutCoverage returns the share of ranks that lie within the levels set by the other half of them. Levels set by
// all would hold 90% by construction.
func heldOutCoverage(ranks []float64) float64 {
	coverage := 0.0
	count := func(tested []float64, cuts levels) {
		for _, rank := range tested {
			if cuts.low <= rank && rank <= cuts.high {
				coverage += 1 / float64(len(ranks))
			}
		}
	}
	first, second := ranks[:len(ranks)/2], ranks[len(ranks)/2:]
	count(first, levelsHolding(second))
	count(second, levelsHolding(first))
	return coverage
}
