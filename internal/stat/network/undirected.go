package network

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// Undirected holds the measures taken on w = W + Wᵀ. Slices have a value for each node.
//
// In the formulas kᵢ is a node's degree, sᵢ its strength, and cᵢⱼ the number of neighbours that the linked nodes i and
// j have in common. A triplet is a node with two of its neighbours. It is closed if those are linked too.
type Undirected struct {
	// Degree is the number of neighbours.
	Degree []float64
	// Strength is the weight of the links in both directions, in the unit of the weights.
	Strength []float64
	// Clustering is the share of a node's triplets that are closed (Watts and Strogatz 1998):
	// Σⱼ cᵢⱼ / (kᵢ (kᵢ − 1)). It is NaN with fewer than two neighbours.
	Clustering []float64
	// Barrat weights each triplet by the node's two links in it (Barrat et al. 2004):
	// Σⱼ wᵢⱼ cᵢⱼ / (sᵢ (kᵢ − 1)). It is NaN with fewer than two neighbours.
	Barrat []float64
	// NeighbourDegree is the mean Degree of a node's neighbours, or NaN if it has none.
	NeighbourDegree []float64
	// NeighbourStrength is the mean Strength of a node's neighbours, or NaN if it has none.
	NeighbourStrength []float64

	// Transitivity is the share of all triplets that are closed, or NaN if there are none.
	Transitivity float64
	// Opsahl is that share with each triplet valued at the mean of its two weights (Opsahl and Panzarasa 2009).
	Opsahl float64
	// Assortativity is the correlation of the degrees at the two ends of a link (Newman 2002). It is negative where
	// hubs link to nodes with few neighbours, and NaN if all linked nodes have the same degree.
	Assortativity float64
}

// MeasureUndirected measures W + Wᵀ.
func MeasureUndirected(m Matrix) Undirected { return MeasureSymmetric(m.Symmetric()) }

// MeasureSymmetric is MeasureUndirected for a caller that has W + Wᵀ.
func MeasureSymmetric(w Matrix) Undirected {
	adjacency, degrees := linksOf(w)
	u := Undirected{Degree: degrees, Strength: make([]float64, w.N)}
	for i := range w.N {
		u.Strength[i] = floats.Sum(w.Row(i))
	}

	// Each link is visited once, from its higher node, and serves both ends.
	sums := make([]linkSums, w.N)
	lower := make([]int, 0, w.N)
	commons := make([]float64, w.N)
	for i := range w.N {
		lower = adjacency.from(i).appendBelow(lower[:0], i)
		kernel.CommonBits(commons, adjacency.sets, adjacency.from(i), lower)
		row := w.Row(i)
		degree := degrees[i]
		strength := u.Strength[i]
		var own linkSums
		for k, j := range lower {
			common, theirs := commons[k], &sums[j]
			own.closed += common
			own.closedWeight += row[j] * common
			own.degrees += degrees[j]
			own.strengths += u.Strength[j]
			theirs.closed += common
			theirs.closedWeight += row[j] * common
			theirs.degrees += degree
			theirs.strengths += strength
		}
		sums[i] = own
	}

	closed := make([]float64, w.N)
	closedWeight := make([]float64, w.N)
	for i, sum := range sums {
		closed[i], closedWeight[i] = sum.closed, sum.closedWeight
	}
	u.measureClustering(closed, closedWeight)
	u.measureNeighbours(func(i int) (float64, float64) { return sums[i].degrees, sums[i].strengths })
	return u
}

// linkSums holds sums over the neighbours j of a node i.
type linkSums struct {
	closed, closedWeight float64 // of cᵢⱼ, and of wᵢⱼ cᵢⱼ
	degrees, strengths   float64 // of kⱼ, and of sⱼ
}

// measureClustering sets Clustering, Barrat, Transitivity and Opsahl from each node's Σⱼ cᵢⱼ and Σⱼ wᵢⱼ cᵢⱼ.
// Each triplet is counted in both orders.
func (u *Undirected) measureClustering(closed, closedWeight []float64) {
	var allClosed, allTriplets, allClosedWeight, allTripletWeight float64
	for i, degree := range u.Degree {
		triplets := degree * (degree - 1)
		tripletWeight := u.Strength[i] * (degree - 1)
		u.Clustering = append(u.Clustering, ratio(closed[i], triplets))
		u.Barrat = append(u.Barrat, ratio(closedWeight[i], tripletWeight))

		allClosed += closed[i]
		allTriplets += triplets
		allClosedWeight += closedWeight[i]
		allTripletWeight += tripletWeight
	}
	u.Transitivity = ratio(allClosed, allTriplets)
	u.Opsahl = ratio(allClosedWeight, allTripletWeight)
}

// measureNeighbours sets NeighbourDegree, NeighbourStrength and Assortativity, given the sums over a node's neighbours.
func (u *Undirected) measureNeighbours(sums func(node int) (degrees, strengths float64)) {
	var ends linkEnds
	for i, degree := range u.Degree {
		theirDegrees, theirStrengths := sums(i)
		u.NeighbourDegree = append(u.NeighbourDegree, ratio(theirDegrees, degree))
		u.NeighbourStrength = append(u.NeighbourStrength, ratio(theirStrengths, degree))
		ends.addNode(degree, theirDegrees)
	}
	u.Assortativity = ends.correlation()
}

// linkEnds holds sums over both ends of every link. They are whole numbers, and so exact.
type linkEnds struct {
	count    float64
	degrees  float64 // of the node at this end
	squares  float64 // of that degree
	products float64 // of that degree and the one at the other end
}

// addNode adds a node's end of each of its links, given the sum of its neighbours' degrees.
func (e *linkEnds) addNode(degree, neighbourDegrees float64) {
	e.count += degree
	e.degrees += degree * degree
	e.squares += degree * degree * degree
	e.products += degree * neighbourDegrees
}

// correlation returns Pearson's r between the degrees at the two ends, which share their mean and variance.
func (e *linkEnds) correlation() float64 {
	mean := e.degrees / e.count
	variance := e.squares/e.count - mean*mean
	if variance > 0 {
		return (e.products/e.count - mean*mean) / variance
	}
	return math.NaN()
}
