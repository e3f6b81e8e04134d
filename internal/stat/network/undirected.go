package network

import "math"

// Undirected holds the measures taken on W + Wᵀ. Slices have a value for each node.
type Undirected struct {
	Degree, Strength []float64
	// Clustering is the share of a node's pairs of neighbours that are linked.
	Clustering []float64
	// Barrat weights each such pair by the node's two links to it (Barrat et al. 2004):
	// Σⱼ wᵢⱼ cᵢⱼ / (sᵢ (kᵢ − 1)), where cᵢⱼ counts common neighbours.
	Barrat []float64
	// NeighbourDegree and NeighbourStrength are means over a node's neighbours.
	NeighbourDegree, NeighbourStrength []float64

	// Transitivity is the share of all triplets that are closed.
	Transitivity float64
	// Opsahl is that share with each triplet valued at the mean of its two weights (Opsahl and Panzarasa 2009).
	Opsahl float64
	// Assortativity is the correlation of the degrees at the two ends of a link (Newman 2002).
	Assortativity float64
}

// MeasureUndirected measures W + Wᵀ.
func MeasureUndirected(m Matrix) Undirected {
	w := m.Symmetric()
	degrees := DegreesOf(w)
	u := Undirected{Degree: degrees.Out, Strength: degrees.OutStrength}
	u.measureClustering(w)
	u.measureNeighbours(w)
	return u
}

func (u *Undirected) measureClustering(w Matrix) {
	l := linksOf(w)
	closed, closedWeight := make([]float64, w.N), make([]float64, w.N)
	for i := range w.N {
		for j, weight := range w.Row(i)[:i] {
			if weight > 0 {
				c := float64(common(l.row(i), l.row(j)))
				closed[i] += c
				closed[j] += c
				closedWeight[i] += weight * c
				closedWeight[j] += weight * c
			}
		}
	}
	var allClosed, all, allClosedWeight, allWeight float64
	for i, k := range u.Degree {
		triplets, tripletWeight := k*(k-1), u.Strength[i]*(k-1)
		u.Clustering = append(u.Clustering, ratio(closed[i], triplets))
		u.Barrat = append(u.Barrat, ratio(closedWeight[i], tripletWeight))
		allClosed, all = allClosed+closed[i], all+triplets
		allClosedWeight, allWeight = allClosedWeight+closedWeight[i], allWeight+tripletWeight
	}
	u.Transitivity, u.Opsahl = ratio(allClosed, all), ratio(allClosedWeight, allWeight)
}

func (u *Undirected) measureNeighbours(w Matrix) {
	var ends, sum, squares, products float64 // whole numbers, so the sums are exact
	for i, k := range u.Degree {
		var degree, strength float64
		for j, weight := range w.Row(i) {
			if weight > 0 {
				degree += u.Degree[j]
				strength += u.Strength[j]
			}
		}
		u.NeighbourDegree = append(u.NeighbourDegree, ratio(degree, k))
		u.NeighbourStrength = append(u.NeighbourStrength, ratio(strength, k))
		ends, sum, squares, products = ends+k, sum+k*k, squares+k*k*k, products+k*degree
	}
	mean := sum / ends
	u.Assortativity = math.NaN()
	if variance := squares/ends - mean*mean; variance > 0 {
		u.Assortativity = (products/ends - mean*mean) / variance
	}
}
