package abc

import (
	"math"
	"slices"

	"tradeurn/internal/stat/ranking"
)

// stylizedFacts are the summaries on which a fitted model is checked. They measure the regularities of trade that the
// paper sets out to explain: sparsity, skewed degrees and strengths, disassortativity, clustering and short paths.
var stylizedFacts = []string{
	"density",
	"out_degree_skewness",
	"strength_skewness",
	"assortativity",
	"clustering",
	"clustering_weighted",
	"path_length",
}

// Fact is a posterior predictive check: it sets one stylized fact beside networks simulated from a fitted model, and
// beside two baselines that have not seen it.
type Fact struct {
	Model     Model   // the model that was fitted
	Name      string  // the summary's name
	Observed  float64 // its value in the data
	Undefined bool    // whether the data has no such value, so that Observed is 0

	Fitted Prediction // by the fitted model
	Prior  Prediction // by the same model, unfitted
	Start  float64    // its value in the starting network, with no step taken
}

// Prediction describes a fact among simulated networks.
type Prediction struct {
	Q05, Q50, Q95 float64 // its quantiles
	Error         float64 // the median distance from the observed value
}

// Reproduced reports whether the observed value lies in the fitted model's 90% range, ends included. A vague model
// passes easily, so see [Fact.Verdict].
func (f Fact) Reproduced() bool {
	return !outside(f.Observed, f.Fitted.Q05, f.Fitted.Q95)
}

// Verdict says what a fitted model does for a fact.
type Verdict int

// A fact gets the first verdict that applies.
const (
	Undefined Verdict = iota // the data has no such fact
	Missed                   // it is not reproduced
	Inherited                // the starting network is about as close
	Unfitted                 // the model is about as close without being fitted
	Explained                // it is reproduced, and clearly better than by both baselines

	Verdicts // the number of verdicts
)

// clearlyCloser is the most that a model's error may be of a baseline's. It is a convention of ours: the median error
// of 100 simulations is itself uncertain by about 12%, and this is twice that below 1.
const clearlyCloser = 0.75

// Verdict judges the fact against both baselines.
func (f Fact) Verdict() Verdict {
	beats := func(baselineError float64) bool {
		return f.Fitted.Error+boundTolerance*math.Abs(f.Observed) < clearlyCloser*baselineError
	}
	switch {
	case f.Undefined:
		return Undefined
	case !f.Reproduced():
		return Missed
	case !beats(math.Abs(f.Start - f.Observed)):
		return Inherited
	case !beats(f.Prior.Error):
		return Unfitted
	default:
		return Explained
	}
}

// checkFacts compares the observed network with a model's simulations, fitted and from the priors.
func (e *Experiment) checkFacts(m Model, fitted, fromPriors []simulation) []Fact {
	var facts []Fact
	for _, name := range stylizedFacts {
		k := slices.Index(e.observed.Names, name)
		observed := e.observed.Values[k]
		facts = append(facts, Fact{
			Model:     m,
			Name:      name,
			Observed:  observed,
			Undefined: slices.Contains(e.observed.undefined, name),
			Fitted:    predictionOf(sortedValues(fitted, k), observed),
			Prior:     predictionOf(sortedValues(fromPriors, k), observed),
			Start:     e.unmoved.Values[k],
		})
	}
	return facts
}

func predictionOf(sorted []float64, observed float64) Prediction {
	misses := make([]float64, len(sorted))
	for i, value := range sorted {
		misses[i] = math.Abs(value - observed)
	}
	return Prediction{
		Q05:   ranking.Quantile(sorted, lowerTail),
		Q50:   ranking.Quantile(sorted, 0.5),
		Q95:   ranking.Quantile(sorted, upperTail),
		Error: median(misses),
	}
}

// Range is a prior predictive check: it sets one observed summary beside all that the models gave, at any parameters.
type Range struct {
	Name        string  // the summary's name
	Observed    float64 // its value in the data
	Undefined   bool    // whether the data has no such value, so that Observed is 0
	Least, Most float64 // its extremes among the simulations
}

// Outside reports whether no simulation reached the observed value. The forests cannot extrapolate, so posteriors
// and the choice then only say which simulations are least unlike the data, however sure they look.
func (r Range) Outside() bool {
	return !r.Undefined && outside(r.Observed, r.Least, r.Most)
}

// checkRanges compares every observed summary with the simulations.
func checkRanges(observed *Summary, simulations []simulation) []Range {
	var ranges []Range
	for k, name := range observed.Names {
		simulated := sortedValues(simulations, k)
		ranges = append(ranges, Range{
			Name:      name,
			Observed:  observed.Values[k],
			Undefined: slices.Contains(observed.undefined, name),
			Least:     simulated[0],
			Most:      simulated[len(simulated)-1],
		})
	}
	return ranges
}

// boundTolerance is the relative distance within which a value counts as on a bound. It is a round margin against
// rounding errors, which would otherwise decide for a summary that cannot vary, as where every network is complete.
const boundTolerance = 1e-9

func outside(x, low, high float64) bool {
	below := x < low-boundTolerance*math.Abs(low)
	above := x > high+boundTolerance*math.Abs(high)
	return below || above
}
