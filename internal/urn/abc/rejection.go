package abc

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/forest"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
)

// Acceptance is Algorithm 1's rule: a least p-value if that is positive, and otherwise the closest share of the simulations.
type Acceptance struct{ Share, PValue float64 }

// Reject runs the paper's Algorithm 1 on the two-sample KS distance of a sorted sample, and returns the accepted simulations.
func Reject(sims []Simulation, observed *Summary, values func(*Summary) []float64, rule Acceptance) (accepted []Simulation) {
	closeness := make([]float64, len(sims))
	for k, sim := range sims {
		closeness[k] = -stat.KolmogorovSmirnov(values(sim.Summary), nil, values(observed), nil)
	}
	for rank, k := range ranking.Descending(closeness) {
		if rule.PValue > 0 && ksPValue(-closeness[k], len(values(observed))) > rule.PValue || rule.PValue == 0 && rank < max(int(rule.Share*float64(len(sims))+0.5), 1) {
			accepted = append(accepted, sims[k])
		}
	}
	return accepted
}

// ksPValue is Kolmogorov's limiting tail, 2 Σ (−1)^(k−1) e^(−2k²λ²), for two samples of size n.
func ksPValue(distance float64, n int) (p float64) {
	lambda := distance * math.Sqrt(float64(n)/2)
	if lambda < 0.2 {
		return 1
	}
	for k, sign := 1.0, 2.0; k <= 40; k, sign = k+1, -sign {
		p += sign * math.Exp(-2*k*k*lambda*lambda)
	}
	return p
}

// Posterior describes one parameter. Width is its 90% interval's over the prior's, on the prior's scale.
type Posterior struct{ Mean, Q05, Q50, Q95, Width float64 }

func posteriorOf(p Prior, draws forest.Neighbours, lowLevel, highLevel float64) Posterior {
	if nan := math.NaN(); len(draws) == 0 {
		return Posterior{nan, nan, nan, nan, nan}
	}
	low, high, mean := draws.Quantile(lowLevel), draws.Quantile(highLevel), 0.0
	for _, draw := range draws {
		mean += draw.Weight * p.At(draw.Value)
	}
	return Posterior{mean, p.At(low), p.At(draws.Quantile(0.5)), p.At(high), (high - low) / 0.9}
}

// Accepted describes parameter k over accepted simulations.
func Accepted(p Prior, k int, accepted []Simulation) Posterior {
	var draws forest.Neighbours
	for _, sim := range accepted {
		draws = append(draws, forest.Neighbour{Value: sim.Position[k], Weight: 1 / float64(len(accepted))})
	}
	// A sample's own 5% and 95% points span less than 90% of its distribution, so they are taken at p (n + 1).
	n := float64(len(accepted))
	return posteriorOf(p, draws, math.Floor(0.05*(n+1))/n-1e-9, math.Ceil(0.95*(n+1))/n-1e-9)
}

// Nearest returns a sampler of the joint posterior: the parameters of one of the simulations closest to the observed
// network. Distance is taken on each summary's ranks, so that no summary's scale or outliers rule it.
func Nearest(sims []Simulation, observed *Summary, count int) func(*sampling.Stream) []float64 {
	closeness, sorted := make([]float64, len(sims)), make([]float64, len(sims))
	for k, target := range observed.Values {
		for i, sim := range sims {
			sorted[i] = sim.Values[k]
		}
		slices.Sort(sorted)
		rank := func(x float64) float64 {
			return float64(sort.SearchFloat64s(sorted, x) + sort.SearchFloat64s(sorted, math.Nextafter(x, math.Inf(1))))
		}
		targetRank := rank(target)
		for i, sim := range sims {
			gap := rank(sim.Values[k]) - targetRank
			closeness[i] -= gap * gap
		}
	}
	nearest := ranking.Descending(closeness)[:min(count, len(sims))]
	return func(stream *sampling.Stream) []float64 { return sims[nearest[stream.IntN(len(nearest))]].Position }
}
