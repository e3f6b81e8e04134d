// Package stylized gathers the stylized facts of one weighted, directed network: how dense, how unequal and how
// clustered it is, and how heavy its tails are. The measures themselves are in network and powerlaw; this package says
// which are taken, and on what. What is undefined is NaN.
package stylized

import (
	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
)

// largestRemoved is how many of the largest exporters are deleted to see what remains, as in the paper.
const largestRemoved = 10

// Facts describes a network W as a whole. A mean or a correlation runs over the nodes for which its terms are defined.
type Facts struct {
	Nodes   []Node  // in the order of the matrix
	Links   int     // the number of positive cells
	Total   float64 // their sum, in the unit of the weights
	Density float64 // links over ordered pairs

	OutDegreeSkewness   float64 // m₃ / m₂^1.5
	OutStrengthSkewness float64 // m₃ / m₂^1.5

	LostWithoutLargest    float64 // the share of Total that goes with the ten nodes of largest out-strength
	DensityWithoutLargest float64 // among the nodes that remain

	PathLength float64 // the mean number of hops, over the ordered pairs that have a path

	MeanLocal Local // the means of the nodes' measures

	// These are taken on W + Wᵀ, and so are the degrees and strengths that they name.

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
	OutDegree, InDegree     int     // numbers of links
	OutStrength, InStrength float64 // the sums of their weights
	Local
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

// Measure takes every measure but those of the tails, which need settings: see OutDegreeTail and OutStrengthTail.
func Measure(m network.Matrix) Facts {
	degrees := network.DegreesOf(m)
	undirected := network.MeasureUndirected(m)
	directed, directedWeighted := network.DirectedClustering(m)
	lost, densityAfter := network.WithoutLargest(m, largestRemoved)

	// local applies a function, which picks a node or takes a mean, to each list of local measures.
	local := func(reduce func([]float64) float64) Local {
		return Local{
			Clustering:                 reduce(undirected.Clustering),
			WeightedClustering:         reduce(undirected.Barrat),
			DirectedClustering:         reduce(directed),
			DirectedWeightedClustering: reduce(directedWeighted),
			NeighbourDegree:            reduce(undirected.NeighbourDegree),
			NeighbourStrength:          reduce(undirected.NeighbourStrength),
		}
	}
	nodes := make([]Node, m.N)
	for i := range nodes {
		nodes[i] = Node{
			OutDegree:   int(degrees.Out[i]),
			InDegree:    int(degrees.In[i]),
			OutStrength: degrees.OutStrength[i],
			InStrength:  degrees.InStrength[i],
			Local:       local(func(values []float64) float64 { return values[i] }),
		}
	}

	return Facts{
		Nodes:                         nodes,
		Links:                         int(floats.Sum(degrees.Out)),
		Total:                         floats.Sum(degrees.OutStrength),
		Density:                       degrees.Density(),
		OutDegreeSkewness:             descriptive.Skewness(degrees.Out),
		OutStrengthSkewness:           descriptive.Skewness(degrees.OutStrength),
		LostWithoutLargest:            lost,
		DensityWithoutLargest:         densityAfter,
		PathLength:                    network.Paths(m).MeanLength(),
		MeanLocal:                     local(descriptive.MeanDefined),
		Transitivity:                  undirected.Transitivity,
		OpsahlClustering:              undirected.Opsahl,
		Assortativity:                 undirected.Assortativity,
		ClusteringCorrelation:         descriptive.Correlation(undirected.Clustering, undirected.Degree),
		WeightedClusteringCorrelation: descriptive.Correlation(undirected.Barrat, undirected.Degree),
		NeighbourDegreeCorrelation:    descriptive.Correlation(undirected.NeighbourDegree, undirected.Degree),
		NeighbourStrengthCorrelation:  descriptive.Correlation(undirected.NeighbourStrength, undirected.Strength),
	}
}
