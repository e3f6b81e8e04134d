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

// Fact is a posterior predictive check: it sets one stylized fact beside networks simulated from a fitted model.
type Fact struct {
	Model         Model   // the model that was fitted
	Name          string  // the summary's name
	Observed      float64 // its value in the data
	Q05, Q50, Q95 float64 // its quantiles among the simulated networks
}

// Reproduced reports whether the observed value lies in the model's 90% range, ends included. A vague model passes
// easily, so it is a miss that says most.
func (f Fact) Reproduced() bool {
	return !outside(f.Observed, f.Q05, f.Q95)
}

// checkFacts compares the observed network with simulations of a fitted model.
func checkFacts(m Model, observed *Summary, fitted []simulation) []Fact {
	var facts []Fact
	for _, name := range stylizedFacts {
		k := slices.Index(observed.Names, name)
		simulated := sortedValues(fitted, k)
		facts = append(facts, Fact{
			Model:    m,
			Name:     name,
			Observed: observed.Values[k],
			Q05:      ranking.Quantile(simulated, lowerTail),
			Q50:      ranking.Quantile(simulated, 0.5),
			Q95:      ranking.Quantile(simulated, upperTail),
		})
	}
	return facts
}

// Range is a prior predictive check: it sets one observed summary beside all that the models gave, at any parameters.
type Range struct {
	Name        string  // the summary's name
	Observed    float64 // its value in the data
	Least, Most float64 // its extremes among the simulations
}

// Outside reports whether no simulation reached the observed value. The forests cannot extrapolate, so posteriors
// and the choice then only say which simulations are least unlike the data, however sure they look.
func (r Range) Outside() bool {
	return outside(r.Observed, r.Least, r.Most)
}

// checkRanges compares every observed summary with the simulations.
func checkRanges(observed *Summary, simulations []simulation) []Range {
	var ranges []Range
	for k, name := range observed.Names {
		simulated := sortedValues(simulations, k)
		ranges = append(ranges, Range{
			Name:     name,
			Observed: observed.Values[k],
			Least:    simulated[0],
			Most:     simulated[len(simulated)-1],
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
