package abc

import (
	"math"
	"slices"
)

// Method is a way from simulations to a posterior.
type Method int

// The methods, in the order in which a study reports them.
const (
	Forest              Method = iota // a quantile regression forest on all summaries
	RejectionByDegree                 // the paper's Algorithm 1, on the out-degrees
	RejectionByStrength               // the same on the strengths

	Methods // the number of methods
)

// Estimate is what one method says of one parameter.
type Estimate struct {
	Method    Method    // how it was made
	Parameter Parameter // what is estimated
	Posterior Posterior // undefined if Simulations is 0
	// Simulations is how many it rests on: all for a forest, and for rejection the accepted ones, which may be none.
	Simulations int

	Validation Validation   // of a forest; NaN for rejection
	Importance []Importance // of the summaries to a forest, the most helpful first; nil for rejection
}

// estimateByForests reads the posterior of each parameter from its forest, grown on that many simulations.
func estimateByForests(inferences []inference, simulations int, observed *Summary) []Estimate {
	var estimates []Estimate
	for _, in := range inferences {
		estimates = append(estimates, Estimate{
			Method:      Forest,
			Parameter:   in.parameter,
			Posterior:   in.posterior(observed),
			Simulations: simulations,
			Validation:  in.validation,
			Importance:  importanceIn(in.forest, observed.Names),
		})
	}
	return estimates
}

// estimateByRejection describes each parameter over the simulations that a method accepted.
func estimateByRejection(method Method, parameters []Parameter, accepted []simulation) []Estimate {
	nan := math.NaN()
	var estimates []Estimate
	for k, parameter := range parameters {
		estimates = append(estimates, Estimate{
			Method:      method,
			Parameter:   parameter,
			Posterior:   posteriorAmong(accepted, k, parameter.Prior),
			Simulations: len(accepted),
			Validation:  Validation{Error: nan, Coverage: nan, Width: nan},
		})
	}
	return estimates
}

// LikePrior names the parameters of which the data says little. Only the forests count: rejection sees one summary,
// so that it learns little is no news.
func LikePrior(estimates []Estimate) []string {
	var names []string
	for _, estimate := range estimates {
		if estimate.Method == Forest && estimate.Posterior.LikePrior() {
			names = append(names, estimate.Parameter.Name)
		}
	}
	return names
}

// fewestForInterval is the least number of draws whose extremes hold 90% of their distribution: (n − 1) / (n + 1).
const fewestForInterval = 19

// Disputed names the parameters for which the 90% intervals of two methods have no value in common. A method that
// accepted too few simulations has no such interval.
func Disputed(estimates []Estimate) []string {
	var names []string
	highestLow, lowestHigh := map[string]float64{}, map[string]float64{}
	for _, estimate := range estimates {
		if estimate.Simulations < fewestForInterval {
			continue
		}
		name, p := estimate.Parameter.Name, estimate.Posterior
		if !slices.Contains(names, name) {
			names = append(names, name)
			highestLow[name], lowestHigh[name] = p.Q05, p.Q95
		}
		highestLow[name] = max(highestLow[name], p.Q05)
		lowestHigh[name] = min(lowestHigh[name], p.Q95)
	}
	return slices.DeleteFunc(names, func(name string) bool { return highestLow[name] <= lowestHigh[name] })
}
