// Package stylized gathers the stylized facts of one weighted, directed network: how dense, how unequal and how
// clustered it is, and how heavy its tails are. The measures themselves are in network and powerlaw; this package says
// which are taken, on what, and whether they tell anything. What is undefined or not observed is NaN.
package stylized

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
)

// largestRemoved is how many of the largest exporters are deleted to see what remains, as in the paper.
const largestRemoved = 10

// Facts describes a network W as a whole. A mean or a correlation runs over the nodes for which its terms are defined.
type Facts struct {
	Nodes []Node  // in the order of the network
	Links int     // the number of positive cells in the data
	Total float64 // their sum, in the unit of the weights

	WholeRows, WholeColumns int // the numbers of nodes with each

	// Measured is the number of nodes among which all the rest is taken: all of a whole network, those with whole rows
	// or else whole columns if they make up nearly all of it, and otherwise none.
	Measured  int
	Exporters int     // those of them with a link to another of them
	Density   float64 // links over ordered pairs

	// The distributions over the measured nodes' whole rows, which include the links to nodes that are not measured.

	outDegrees, outStrengths []float64

	OutDegreeVariation   float64 // √m₂ / mean
	OutStrengthVariation float64 // √m₂ / mean
	OutDegreeSkewness    float64 // m₃ / m₂^1.5
	OutStrengthSkewness  float64 // m₃ / m₂^1.5

	LostWithoutLargest    float64 // the share of Total that goes with the ten nodes of largest out-strength
	DensityWithoutLargest float64 // among the nodes that remain

	PathLength float64 // the mean number of hops, over the ordered pairs that have a path

	MeanLocal Local // the means of the nodes' measures

	// These are taken on W + Wᵀ, and so are the degrees and strengths that they name.

	DegreeVariation               float64 // of the degrees: √m₂ / mean
	StrengthVariation             float64 // of the strengths
	ClusteringVariation           float64 // of the nodes' Clustering
	Transitivity                  float64 // the share of all triplets that are closed
	OpsahlClustering              float64 // that share, with each triplet valued by its weights
	Assortativity                 float64 // the correlation of the degrees at the two ends of a link
	ClusteringCorrelation         float64 // of a node's Clustering with its degree
	WeightedClusteringCorrelation float64 // of its WeightedClustering with its degree
	NeighbourDegreeCorrelation    float64 // of its NeighbourDegree with its own degree
	NeighbourStrengthCorrelation  float64 // of its NeighbourStrength with its own strength
}

// Node describes one node.
type Node struct {
	OutDegree, InDegree     float64 // numbers of links; NaN unless the row, or the column, is whole
	OutStrength, InStrength float64 // the sums of their weights, likewise
	Local                           // among the measured nodes; NaN for any other

	Markets, Suppliers network.Concentration // of its row, and of its column; none unless that is whole
}

// Local describes a node's neighbourhood. Clustering runs from 0 to 1.
type Local struct {
	Clustering                 float64 // the share of its pairs of neighbours in W + Wᵀ that are linked
	WeightedClustering         float64 // Barrat's, which weights each pair by the node's links to it
	DirectedClustering         float64 // Fagiolo's, on the links of W
	DirectedWeightedClustering float64 // Fagiolo's, on the weights of W
	NeighbourDegree            float64 // the mean degree of its neighbours in W + Wᵀ
	NeighbourStrength          float64 // their mean strength there, in the unit of the weights
}

// MeasureSteps is how often Measure calls its step.
const MeasureSteps = 3

// Measure takes every measure but those of the tails, which need settings: see OutDegreeTail and OutStrengthTail.
// It calls step as each part of the work is done.
func Measure(o Observed, step func()) Facts {
	degrees := o.Degrees()
	facts := Facts{Links: len(o.Links), Total: floats.Sum(degrees.OutStrength)}
	facts.setNodes(o, degrees)

	measured, found := o.core(facts.Total)
	if !found {
		// A lone node's measures are undefined, as this network's must be, but for two variations of 0.
		facts.measureCore(core{Sparse: network.Sparse{N: 1}}, step)
		facts.DegreeVariation = math.NaN()
		facts.StrengthVariation = math.NaN()
		return facts
	}
	facts.Measured = measured.N
	facts.measureCore(measured, step)
	return facts
}

// setNodes gives each node what its whole row or column shows.
func (f *Facts) setNodes(o Observed, degrees network.Degrees) {
	nan := math.NaN()
	unknown := Node{OutDegree: nan, InDegree: nan, OutStrength: nan, InStrength: nan}
	unknown.Local = neighbourhoods{}.local(func([]float64) float64 { return nan })
	unknown.Markets = network.NoConcentration()
	unknown.Suppliers = network.NoConcentration()
	markets, suppliers := o.Concentrations()
	for i := range o.N {
		node := unknown
		if o.WholeRow[i] {
			f.WholeRows++
			node.OutDegree = degrees.Out[i]
			node.OutStrength = degrees.OutStrength[i]
			node.Markets = markets[i]
		}
		if o.WholeColumn[i] {
			f.WholeColumns++
			node.InDegree = degrees.In[i]
			node.InStrength = degrees.InStrength[i]
			node.Suppliers = suppliers[i]
		}
		f.Nodes = append(f.Nodes, node)
	}
}

func (f *Facts) measureCore(c core, step func()) {
	g := graphOf(c.Sparse)
	degrees := c.Degrees()
	f.Exporters = descriptive.CountPositive(degrees.Out)
	f.Density = degrees.Density()
	f.LostWithoutLargest, f.DensityWithoutLargest = g.WithoutLargest(largestRemoved)
	f.PathLength = g.Paths().MeanLength()
	step()

	around := neighbourhoods{undirected: g.Undirected()}
	step()
	around.directed, around.directedWeighted = g.DirectedClustering()
	step()

	place := 0 // in the core
	for i, isMember := range c.members {
		if !isMember {
			continue
		}
		node := &f.Nodes[i]
		node.Local = around.local(func(values []float64) float64 { return values[place] })
		place++
		if c.hasWholeRows {
			f.outDegrees = append(f.outDegrees, node.OutDegree)
			f.outStrengths = append(f.outStrengths, node.OutStrength)
		}
	}
	f.MeanLocal = around.local(descriptive.MeanDefined)
	f.OutDegreeVariation = descriptive.Variation(f.outDegrees)
	f.OutStrengthVariation = descriptive.Variation(f.outStrengths)
	f.OutDegreeSkewness = descriptive.Skewness(f.outDegrees)
	f.OutStrengthSkewness = descriptive.Skewness(f.outStrengths)
	f.setUndirected(around.undirected)
}

func (f *Facts) setUndirected(u network.Undirected) {
	f.DegreeVariation = descriptive.Variation(u.Degree)
	f.StrengthVariation = descriptive.Variation(u.Strength)
	f.ClusteringVariation = descriptive.Variation(u.Clustering)
	f.Transitivity = u.Transitivity
	f.OpsahlClustering = u.Opsahl
	f.Assortativity = u.Assortativity
	f.ClusteringCorrelation = descriptive.Correlation(u.Clustering, u.Degree)
	f.WeightedClusteringCorrelation = descriptive.Correlation(u.Barrat, u.Degree)
	f.NeighbourDegreeCorrelation = descriptive.Correlation(u.NeighbourDegree, u.Degree)
	f.NeighbourStrengthCorrelation = descriptive.Correlation(u.NeighbourStrength, u.Strength)
}

// neighbourhoods holds every node's local measures.
type neighbourhoods struct {
	undirected                 network.Undirected
	directed, directedWeighted []float64
}

// local applies a function, which picks a node or takes a mean, to each list of local measures.
func (n neighbourhoods) local(reduce func([]float64) float64) Local {
	return Local{
		Clustering:                 reduce(n.undirected.Clustering),
		WeightedClustering:         reduce(n.undirected.Barrat),
		DirectedClustering:         reduce(n.directed),
		DirectedWeightedClustering: reduce(n.directedWeighted),
		NeighbourDegree:            reduce(n.undirected.NeighbourDegree),
		NeighbourStrength:          reduce(n.undirected.NeighbourStrength),
	}
}
