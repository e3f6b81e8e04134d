package dirichlet

import (
	"math"

	"tradeurn/internal/stat/special"
)

// The continuous search covers these values of s: far wider than trade needs in millions of dollars, or
// in the unit that GridStep finds for it.
const (
	MinS = 1e-9
	MaxS = 1e12
)

// logTolerance is the width in ln s, and so the relative error of s, at which a search stops.
// It is a round margin, far inside any interval for s.
const logTolerance = 1e-11

func onSearchBound(s float64) bool { return s == MinS || s == MaxS }

// findPeak returns the s in [MinS, largest] at which a function with one peak is greatest, given its slope in ln s.
func findPeak(slope func(s float64) float64, largest float64) float64 {
	// Where the shares equal the starting ones the function falls throughout, but near MinS rounding can give its
	// slope either sign. A second look, a decade higher, guards against that.
	if slope(MinS) <= 0 || slope(MinS*10) <= 0 {
		return MinS
	}
	if slope(largest) >= 0 {
		return largest
	}
	return findRoot(slope, MinS, largest)
}

// findSpan returns where a function with one peak has fallen by drop on each side of its mode.
// On a side where it does not fall that far, it returns the bound, MinS or largest.
func findSpan(f func(s float64) float64, mode, largest, drop float64) (low, high float64) {
	level := f(mode) - drop
	endTowards := func(bound float64) float64 {
		if f(bound) >= level {
			return bound
		}
		return findRoot(func(s float64) float64 { return f(s) - level }, bound, mode)
	}
	return endTowards(MinS), endTowards(largest)
}

// findRoot solves f(s) = 0 between two values of s. It works in ln s, since they may be many decades apart.
func findRoot(f func(s float64) float64, from, to float64) float64 {
	atLog := func(logS float64) float64 { return f(math.Exp(logS)) }
	return math.Exp(special.Root(atLog, math.Log(from), math.Log(to), logTolerance))
}
