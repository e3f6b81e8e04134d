package abc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
)

// Summary describes one network of shares by a list of numbers.
type Summary struct {
	Names  []string  // the same, in the same order, for every network of an experiment
	Values []float64 // one for each name; an undefined one is 0, since the forests need finite features
	// undefined names those, such as the skewness of values that are all alike.
	undefined []string

	// The samples that Algorithm 1 compares, sorted. On shares every out-strength is 1, so an economy's strength is
	// the sum of the shares that it receives.
	outDegrees, strengths []float64
}

// Describe gives the summaries that the paper lists in Section 4: degrees, strengths, edge weights, clustering, path
// length, centralities and communities. It adds assortativity, for which the paper introduces β.
func Describe(shares network.Matrix) *Summary {
	w := workspaceFor(shares.N)
	defer workspaces.Put(w)
	return w.describe(shares)
}

// usualSummaries is a round number above that of the summaries without groups.
const usualSummaries = 64

func (w *workspace) describe(shares network.Matrix) *Summary {
	s := &Summary{Names: make([]string, 0, usualSummaries), Values: make([]float64, 0, usualSummaries)}
	s.addDegrees(network.DegreesOf(shares), &w.sorter)
	s.addDeciles("edge_weight", w.sorter.PositiveQuantiles(shares.Cells, decileLevels))
	s.add("concentration", kernel.Dot(shares.Cells, shares.Cells)/float64(shares.N)) // the economies' mean Σ share²
	paths := network.Paths(shares)

	symmetric := network.Matrix{N: shares.N, Cells: w.spare[:len(shares.Cells)]}
	shares.SymmetricTo(symmetric)
	s.addClustering(network.MeasureSymmetric(symmetric))
	s.addPaths(paths)
	s.addMeanAndSD("eigenvector", network.EigenvectorCentrality(symmetric))
	partition := network.Communities(symmetric)
	s.add("modularity", partition.Modularity)
	s.add("communities", float64(partition.Count))
	return s
}

func (s *Summary) addDegrees(degrees network.Degrees, sorter *ranking.Sorter) {
	s.outDegrees = slices.Clone(degrees.Out)
	s.strengths = slices.Clone(degrees.InStrength)
	sorter.Sort(s.outDegrees)
	sorter.Sort(s.strengths)

	s.add("density", degrees.Density())
	s.add("out_degree_sd", stat.PopStdDev(degrees.Out, nil))
	s.add("out_degree_skewness", descriptive.Skewness(degrees.Out))
	s.addQuantiles("out_degree", s.outDegrees)

	s.add("in_degree_sd", stat.PopStdDev(degrees.In, nil))
	s.add("in_degree_skewness", descriptive.Skewness(degrees.In))

	s.addMeanAndSD("strength", degrees.InStrength)
	s.add("strength_skewness", descriptive.Skewness(degrees.InStrength))
	s.addQuantiles("strength", s.strengths)
}

// sortedWeights returns the weights of the links, in ascending order.
func sortedWeights(m network.Matrix) []float64 {
	weights := slices.DeleteFunc(slices.Clone(m.Cells), func(weight float64) bool { return weight == 0 })
	new(ranking.Sorter).Sort(weights)
	return weights
}

func (s *Summary) addClustering(undirected network.Undirected) {
	s.addMeanAndSD("clustering", undirected.Clustering)
	s.addMeanAndSD("clustering_weighted", undirected.Barrat)
	s.add("clustering_global", undirected.Transitivity)
	s.add("clustering_global_weighted", undirected.Opsahl)
	s.add("assortativity", undirected.Assortativity)
}

func (s *Summary) addPaths(reach network.Reach) {
	s.add("path_length", reach.MeanLength())
	s.addMeanAndSD("closeness", reach.Closeness())
}

// valueOf returns the summary of a name, which must be there.
func (s *Summary) valueOf(name string) float64 {
	return s.Values[slices.Index(s.Names, name)]
}

func (s *Summary) add(name string, value float64) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		value = 0
		s.undefined = append(s.undefined, name)
	}
	s.Names = append(s.Names, name)
	s.Values = append(s.Values, value)
}

// addMeanAndSD adds the mean and the population standard deviation of the values that are defined.
func (s *Summary) addMeanAndSD(name string, values []float64) {
	defined := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	mean, sd := stat.PopMeanStdDev(defined, nil)
	if sd < boundTolerance*math.Abs(mean) {
		sd = 0 // the values differ only by rounding
	}
	s.add(name, mean)
	s.add(name+"_sd", sd)
}

// decileLevels are those of the two outer deciles and the median.
var decileLevels = [3]float64{0.1, 0.5, 0.9}

// addQuantiles adds the quantiles at the decileLevels.
func (s *Summary) addQuantiles(name string, sorted []float64) {
	var deciles [len(decileLevels)]float64
	for k, level := range decileLevels {
		deciles[k] = ranking.Quantile(sorted, level)
	}
	s.addDeciles(name, deciles)
}

func (s *Summary) addDeciles(name string, deciles [len(decileLevels)]float64) {
	s.add(name+"_q10", deciles[0])
	s.add(name+"_q50", deciles[1])
	s.add(name+"_q90", deciles[2])
}

// sortedValues returns the k-th summary of every simulation, in ascending order.
func sortedValues(simulations []simulation, k int) []float64 {
	values := make([]float64, len(simulations))
	for i, sim := range simulations {
		values[i] = sim.summary.Values[k]
	}
	slices.Sort(values)
	return values
}
