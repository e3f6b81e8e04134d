package abc

import (
	"math"
	"sort"

	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
)

// nearest returns the at most count simulations that are closest to the observed network, the closest first.
// The distance is
//
//	Σₖ weightₖ (rankₖ(simulated) − rankₖ(observed))²
//
// over all summaries k, each ranked among the simulations, so that no summary's scale or outliers rule it.
// Every weight is 1, but the turnover counts as much as all summaries together. Most of the others change little over
// a few years, so the nearest walks would otherwise be those that stay at the start, and explain nothing.
func nearest(simulations []simulation, observed *Summary, count int) []simulation {
	closeness := make([]float64, len(simulations))
	for k, value := range observed.Values {
		sorted := sortedValues(simulations, k)
		target := doubledMidrank(sorted, value)
		weight := 1.0
		if observed.Names[k] == turnoverName {
			weight = float64(len(observed.Values))
		}
		for i, sim := range simulations {
			gap := doubledMidrank(sorted, sim.summary.Values[k]) - target
			closeness[i] -= weight * gap * gap
		}
	}

	closest := make([]simulation, min(count, len(simulations)))
	for rank, i := range ranking.Descending(closeness)[:len(closest)] {
		closest[rank] = simulations[i]
	}
	return closest
}

// doubledMidrank counts the values below x twice, and those equal to it once.
func doubledMidrank(sorted []float64, x float64) float64 {
	below := sort.SearchFloat64s(sorted, x)
	notAbove := sort.SearchFloat64s(sorted, math.Nextafter(x, math.Inf(1)))
	return float64(below + notAbove)
}

// drawAmong returns a sampler that takes all the positions of one of the simulations. Among the nearest, that is a
// draw from the joint posterior, which the forests cannot give: each knows one parameter.
func drawAmong(simulations []simulation) func(*sampling.Stream) []float64 {
	return func(stream *sampling.Stream) []float64 {
		return simulations[stream.IntN(len(simulations))].positions
	}
}
