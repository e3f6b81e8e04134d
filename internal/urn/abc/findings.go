package abc

import "slices"

// Findings are the results of a [Study]. Its methods gather what a reader must be told before trusting them.
type Findings struct {
	Estimates []Estimate // of the study's model, by method and then by parameter
	Choice    Choice     // among all the models
	Facts     []Fact     // by model and then by fact
	Ranges    []Range    // one for each summary
}

// SummariesOutside names the summaries in which the data lies outside every simulation.
func (f Findings) SummariesOutside() []string {
	var names []string
	for _, r := range f.Ranges {
		if r.Outside() {
			names = append(names, r.Name)
		}
	}
	return names
}

// ParametersLikePrior names the parameters of which the data says little. Only the forests count: rejection sees one
// summary, so that it learns little is no news.
func (f Findings) ParametersLikePrior() []string {
	var names []string
	for _, estimate := range f.Estimates {
		if estimate.Method == Forest && estimate.Posterior.LikePrior() {
			names = append(names, estimate.Parameter.Name)
		}
	}
	return names
}

// MethodsAcceptingNothing lists the methods that rejected every simulation.
func (f Findings) MethodsAcceptingNothing() []Method {
	var methods []Method
	for _, estimate := range f.Estimates {
		if estimate.Simulations == 0 && !slices.Contains(methods, estimate.Method) {
			methods = append(methods, estimate.Method)
		}
	}
	return methods
}

// FactsReproduced counts the stylized facts that a fitted model reproduces, and those on which it was checked.
func (f Findings) FactsReproduced(m Model) (reproduced, checked int) {
	for _, fact := range f.Facts {
		if fact.Model != m {
			continue
		}
		checked++
		if fact.Reproduced() {
			reproduced++
		}
	}
	return reproduced, checked
}
