package abc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
)

// Summary describes one network of shares.
type Summary struct {
	Names  []string
	Values []float64 // an undefined one is 0
	// Sorted, for Algorithm 1. On shares every out-strength is 1, so strength is the sum of shares received.
	Degrees, Strengths []float64
}

// Value returns the summary of that name.
func (s *Summary) Value(name string) float64 { return s.Values[slices.Index(s.Names, name)] }

func (s *Summary) add(name string, value float64) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		value = 0
	}
	s.Names, s.Values = append(s.Names, name), append(s.Values, value)
}

func (s *Summary) addSpread(name string, values []float64) {
	mean, sd := stat.PopMeanStdDev(slices.DeleteFunc(slices.Clone(values), math.IsNaN), nil)
	s.add(name, mean)
	s.add(name+"_sd", sd)
}

func (s *Summary) addQuantiles(name string, sorted []float64) {
	for k, suffix := range []string{"_q10", "_q50", "_q90"} {
		if len(sorted) == 0 {
			s.add(name+suffix, 0)
		} else {
			s.add(name+suffix, ranking.Quantile(sorted, 0.1+0.4*float64(k)))
		}
	}
}

// Describe gives the summaries that the paper lists.
func Describe(shares network.Matrix) *Summary {
	degrees, undirected, symmetric := network.DegreesOf(shares), network.MeasureUndirected(shares), shares.Symmetric()
	s := &Summary{Degrees: slices.Sorted(slices.Values(degrees.Out)), Strengths: slices.Sorted(slices.Values(degrees.InStrength))}
	s.add("density", degrees.Density())
	s.add("out_degree_sd", stat.PopStdDev(degrees.Out, nil))
	s.add("out_degree_skewness", descriptive.Skewness(degrees.Out))
	s.addQuantiles("out_degree", s.Degrees)
	s.add("in_degree_sd", stat.PopStdDev(degrees.In, nil))
	s.add("in_degree_skewness", descriptive.Skewness(degrees.In))
	s.addSpread("strength", degrees.InStrength)
	s.add("strength_skewness", descriptive.Skewness(degrees.InStrength))
	s.addQuantiles("strength", s.Strengths)

	weights := slices.DeleteFunc(slices.Clone(shares.Cells), func(w float64) bool { return w == 0 })
	new(ranking.Sorter).Sort(weights)
	s.addQuantiles("edge_weight", weights)
	s.add("edge_weight_least", shares.SmallestPositive())
	s.add("concentration", kernel.Dot(weights, weights)/float64(shares.N))

	s.addSpread("clustering", undirected.Clustering)
	s.addSpread("clustering_weighted", undirected.Barrat)
	s.add("clustering_global", undirected.Transitivity)
	s.add("clustering_global_weighted", undirected.Opsahl)
	s.add("assortativity", undirected.Assortativity)
	reach := network.Paths(shares)
	s.add("path_length", reach.MeanLength())
	s.addSpread("closeness", reach.Closeness())
	s.addSpread("eigenvector", network.Eigenvector(symmetric))
	partition := network.Communities(symmetric)
	s.add("modularity", partition.Modularity)
	s.add("communities", float64(partition.Count))
	return s
}

// baseline is the starting network, against which a final one is measured. The paper's summaries alone say
// little about the reinforcement, whose whole effect is to move the network from its start.
type baseline struct {
	start, shares network.Matrix
	size          []float64 // ln of each urn's weight
	hub           []float64 // ln of what β multiplies
	common        network.Matrix
	thirds        [3][]int // the nodes, by falling hub
}

func newBaseline(start network.Matrix) baseline {
	b := baseline{start: start, shares: start.Shares(), common: network.NewMatrix(start.N)}
	symmetric := b.shares.Symmetric()
	for i := range start.N {
		b.size, b.hub = append(b.size, math.Log(floats.Sum(start.Row(i)))), append(b.hub, math.Log(floats.Sum(symmetric.Row(i))))
		for j := range start.N {
			b.common.Row(i)[j] = math.Log(kernel.Dot(symmetric.Row(i), symmetric.Row(j)) + 1e-12) // what γ multiplies
		}
	}
	for rank, i := range ranking.Descending(b.hub) {
		b.thirds[3*rank/start.N] = append(b.thirds[3*rank/start.N], i)
	}
	return b
}

// movement says, for each exporter, how far its shares went from the start and in which direction.
type movement struct{ moved, toHubs, toCommon []float64 }

func (b baseline) movementOf(shares network.Matrix) movement {
	m := movement{make([]float64, shares.N), make([]float64, shares.N), make([]float64, shares.N)}
	change := make([]float64, shares.N)
	for i := range shares.N {
		floats.SubTo(change, shares.Row(i), b.shares.Row(i))
		m.moved[i] = math.Log(floats.Norm(change, 1)/2 + 1e-9)
		m.toHubs[i], m.toCommon[i] = kernel.Dot(change, b.hub), kernel.Dot(change, b.common.Row(i))
	}
	return m
}

func among(values []float64, nodes []int) (own []float64) {
	for _, i := range nodes {
		own = append(own, values[i])
	}
	return own
}

func (b baseline) addMovement(s *Summary, m movement, shares network.Matrix) {
	s.addSpread("moved", m.moved)
	s.add("moved_by_size", descriptive.Correlation(m.moved, b.size))
	// What is left after the urn's size and visits shows how much α differs between countries.
	intercept, slope := stat.LinearRegression(b.size, m.moved, nil, false)
	residuals := floats.AddScaledTo(make([]float64, shares.N), m.moved, -slope, b.size)
	floats.AddConst(-intercept, residuals)
	for k, name := range []string{"_large", "_middle", "_small"} {
		s.add("moved"+name, stat.Mean(among(m.moved, b.thirds[k]), nil))
		s.add("moved_sd"+name, stat.PopStdDev(among(residuals, b.thirds[k]), nil))
		s.add("toward_hubs"+name, stat.Mean(among(m.toHubs, b.thirds[k]), nil))
		s.add("toward_common_partners"+name, stat.Mean(among(m.toCommon, b.thirds[k]), nil))
	}
	b.addSteps(s, shares)
	s.add("toward_hubs", stat.Mean(m.toHubs, nil))
	s.add("toward_common_partners", stat.Mean(m.toCommon, nil))
}

// addSteps looks at the grain of the gains. The link that fell most against its start has presumably gained
// nothing, which fixes the urn's final size; the smallest gain in the row then is about one reinforcement.
func (b baseline) addSteps(s *Summary, shares network.Matrix) {
	var grains, gains, hubs, commons []float64
	for i := range shares.N {
		least, smallest, first := math.Inf(1), math.Inf(1), len(gains)
		for j, share := range shares.Row(i) {
			if share > 0 {
				least = min(least, share/b.start.At(i, j))
			}
		}
		for j, share := range shares.Row(i) {
			if start := b.start.At(i, j); share > least*start*(1+1e-6) {
				gains, hubs, commons = append(gains, share/least-start), append(hubs, b.hub[j]), append(commons, b.common.At(i, j))
				smallest = min(smallest, gains[len(gains)-1])
			}
		}
		if len(gains) > first {
			grains = append(grains, math.Log(smallest))
			floats.Scale(1/smallest, gains[first:])
		}
	}
	slices.Sort(grains)
	s.addSpread("grain", grains)
	s.addQuantiles("grain", grains)
	var single, singleHubs, singleCommons []float64 // gains of less than two grains are single steps
	for k, gain := range gains {
		if gain < 1.9 {
			single, singleHubs, singleCommons = append(single, gain), append(singleHubs, hubs[k]), append(singleCommons, commons[k])
		}
	}
	s.addSpread("single_step", single)
	s.add("single_step_by_hub", descriptive.Correlation(single, singleHubs))
	s.add("single_step_by_common_partners", descriptive.Correlation(single, singleCommons))
}
