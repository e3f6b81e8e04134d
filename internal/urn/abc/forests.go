package abc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/forest"
	"tradeurn/internal/sys/parallel"
)

func featuresOf(sims []Simulation) *forest.Data {
	rows := make([][]float64, len(sims))
	for k, sim := range sims {
		rows[k] = sim.Values
	}
	return forest.NewData(rows)
}

// Inference is a forest for one parameter (Raynal et al. 2019).
type Inference struct {
	Parameter
	*forest.Forest
	// Error is the out-of-bag root mean square error over the prior's standard deviation.
	// Coverage is how often the 90% interval holds the truth for simulations that did not set its levels.
	// Width is that interval's mean width over the prior's.
	Error, Coverage, Width float64
	lowLevel, highLevel    float64
}

// Infer fits a forest for each of a model's parameters.
func (e *Experiment) Infer(ctx context.Context, m Model, sims []Simulation, trees int, pool parallel.Pool) (inferences []Inference, err error) {
	data, truths := featuresOf(sims), [][]float64(nil)
	for k, parameter := range e.Parameters(m) {
		truth := make([]float64, len(sims))
		for i, sim := range sims {
			truth[i] = sim.Position[k]
		}
		inference := Inference{Parameter: parameter}
		if inference.Forest, err = forest.Regress(ctx, data, truth, forest.Growth{Trees: trees, Seed: e.Seed, Name: m.String() + parameter.Name, Pool: pool}); err != nil {
			return nil, err
		}
		inferences, truths = append(inferences, inference), append(truths, truth)
	}
	return inferences, pool.Each(ctx, len(inferences), func(k int) error {
		inferences[k].validate(truths[k])
		return nil
	})
}

// widthCases is how many simulations show the usual width of an interval.
const widthCases = 300

func (in *Inference) validate(truth []float64) {
	ranks, errors := make([]float64, len(truth)), make([]float64, len(truth))
	for i, y := range truth {
		neighbours := in.OutOfBag(i)
		ranks[i], errors[i] = neighbours.Below(y), neighbours.Mean()-y
	}
	in.Error = math.Sqrt(12 * floats.Dot(errors, errors) / float64(len(truth)))
	in.calibrate(ranks)
	var widths []float64
	for i := range min(len(truth), widthCases) {
		widths = append(widths, posteriorOf(in.Prior, in.OutOfBag(i), in.lowLevel, in.highLevel).Width)
	}
	in.Width = descriptive.MeanDefined(widths)
}

// calibrate picks the quantile levels between which 90% of the out-of-bag truths fall. A forest's own 5% and 95%
// quantiles are too far apart, since its leaves mix different parameters.
func (in *Inference) calibrate(ranks []float64) {
	levels := func(ranks []float64) (low, high float64) {
		sorted := slices.Sorted(slices.Values(ranks))
		return min(stat.Quantile(0.05, stat.Empirical, sorted, nil), 0.5), max(stat.Quantile(0.95, stat.Empirical, sorted, nil), 0.5)
	}
	in.lowLevel, in.highLevel = levels(ranks)
	halves := [2][]float64{ranks[:len(ranks)/2], ranks[len(ranks)/2:]}
	for k, half := range halves {
		low, high := levels(halves[1-k])
		for _, rank := range half {
			if low <= rank && rank <= high {
				in.Coverage += 1 / float64(len(ranks))
			}
		}
	}
}

// Posterior describes the parameter, given a network's summaries.
func (in *Inference) Posterior(observed *Summary) Posterior {
	return posteriorOf(in.Prior, in.At(observed.Values), in.lowLevel, in.highLevel)
}

// Choice is model choice by random forest (Pudlo et al. 2016).
type Choice struct {
	Classifier *forest.Forest
	Confusion  [Models][Models]int // out of bag, by true and chosen model
	errors     *forest.Forest
}

// Choose learns to tell the models apart from equally many simulations of each.
func (e *Experiment) Choose(ctx context.Context, sims [Models][]Simulation, trees int, pool parallel.Pool) (c Choice, err error) {
	var labels []int32
	for m, own := range sims {
		labels = append(labels, slices.Repeat([]int32{int32(m)}, len(own))...)
	}
	data := featuresOf(slices.Concat(sims[:]...))
	if c.Classifier, err = forest.Classify(ctx, data, labels, int(Models), forest.Growth{Trees: trees, Seed: e.Seed, Name: "choice", Pool: pool}); err != nil {
		return c, err
	}
	chosen, err := parallel.Map(ctx, pool, len(labels), func(i int) (int, error) {
		return floats.MaxIdx(c.Classifier.Votes(c.Classifier.OutOfBag(i))), nil
	})
	if err != nil {
		return c, err
	}
	wrong := make([]float64, len(labels))
	for i, label := range labels {
		if c.Confusion[label][chosen[i]]++; chosen[i] != int(label) {
			wrong[i] = 1
		}
	}
	c.errors, err = forest.Regress(ctx, data, wrong, forest.Growth{Trees: trees, Seed: e.Seed, Name: "errors", Pool: pool})
	return c, err
}

// Select returns the models' shares of the votes, the winner, and its posterior probability:
// one less the rate at which the classifier errs on networks like this one.
func (c Choice) Select(observed *Summary) (votes []float64, chosen Model, probability float64) {
	votes = c.Classifier.Votes(c.Classifier.At(observed.Values))
	return votes, Model(floats.MaxIdx(votes)), min(max(1-c.errors.At(observed.Values).Mean(), 0), 1)
}
