package abc

import "slices"

// Findings are the results of a [Study]. Its methods gather what a reader must be told before trusting them.
type Findings struct {
	Estimates []Estimate  // of the study's model, by method and then by parameter
	OfChosen  []Estimate  // the same of the chosen model
	Choice    Choice      // among all the models
	Facts     []Fact      // by model and then by fact
	Fits      [Models]Fit // each fitted model as a whole
	Ranges    []Range     // one for each summary
	// Turnover is the part of an exporter's trade that changed partner in the data, on average over the exporters.
	Turnover float64
}

// Outside returns the summaries in which the data lies outside every simulation.
func (f Findings) Outside() []Range {
	return slices.DeleteFunc(slices.Clone(f.Ranges), func(r Range) bool { return !r.Outside() })
}

// mostOutside is the share of the summaries that may lie outside every simulation, each a finding about the models,
// before the estimates as a whole are in doubt. It is a convention of ours.
const mostOutside = 0.08

// Misfit reports whether so many summaries lie outside that no model describes the data.
func (f Findings) Misfit() bool {
	return float64(len(f.Outside())) > mostOutside*float64(len(f.Ranges))
}

// MethodsAcceptingNothing lists the methods that rejected every simulation.
func (f Findings) MethodsAcceptingNothing() []Method {
	var methods []Method
	for _, estimate := range slices.Concat(f.Estimates, f.OfChosen) {
		if estimate.Simulations == 0 && !slices.Contains(methods, estimate.Method) {
			methods = append(methods, estimate.Method)
		}
	}
	return methods
}

// Tally counts a fitted model's stylized facts by their verdict.
func (f Findings) Tally(m Model) [Verdicts]int {
	var tally [Verdicts]int
	for _, fact := range f.Facts {
		if fact.Model == m {
			tally[fact.Verdict()]++
		}
	}
	return tally
}
