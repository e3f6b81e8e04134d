package network

import (
	"slices"
	"testing"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/testkit"
)

func TestUndirectedMeasuresOfATriangleWithATail(t *testing.T) {
	u := MeasureUndirected(triangleWithTail())

	checkValues(t, "degree", u.Degree, 2, 2, 3, 1)
	checkValues(t, "strength", u.Strength, 4, 3, 10, 5)
	checkValues(t, "clustering", u.Clustering, 1, 1, 1.0/3, undefined)
	checkValues(t, "Barrat", u.Barrat, 1, 1, 5.0/20, undefined)
	checkValues(t, "neighbour degree", u.NeighbourDegree, 2.5, 2.5, 5.0/3, 3)
	checkValues(t, "neighbour strength", u.NeighbourStrength, 6.5, 7, 4, 10)

	testkit.Near(t, "mean clustering", descriptive.MeanDefined(u.Clustering), (1+1+1.0/3)/3, 1e-15)
	testkit.Near(t, "transitivity", u.Transitivity, 3.0/5, 1e-15)
	testkit.Near(t, "Opsahl", u.Opsahl, (2+1.5+2.5)/(2+1.5+2.5+3.5+4), 1e-15)
	testkit.Near(t, "assortativity", u.Assortativity, -5.0/7, 1e-14)
}

// With 70 nodes, a set of them takes more than one word.
func TestClusteringMatchesACountOfTriplets(t *testing.T) {
	m := randomMatrix(1, 70, 0.2)
	u := MeasureUndirected(m)
	w := m.Symmetric()

	var allWeight, allClosedWeight float64
	for i := range w.N {
		var triplets, closed, weight, closedWeight float64
		for j := range w.N {
			for k := range j {
				if w.At(i, j) == 0 || w.At(i, k) == 0 {
					continue
				}
				isClosed := descriptive.Indicator(w.At(j, k) > 0)
				meanWeight := (w.At(i, j) + w.At(i, k)) / 2
				triplets++
				closed += isClosed
				weight += meanWeight
				closedWeight += isClosed * meanWeight
			}
		}
		testkit.Near(t, "clustering", u.Clustering[i], closed/triplets, 1e-13)
		testkit.Near(t, "Barrat", u.Barrat[i], closedWeight/weight, 1e-13)
		allWeight += weight
		allClosedWeight += closedWeight
	}
	testkit.Near(t, "Opsahl", u.Opsahl, allClosedWeight/allWeight, 1e-13)
}

func TestMeasuresOfARegularNetworkAreUndefined(t *testing.T) {
	u := MeasureUndirected(FromRows([][]float64{{0, 0.1, 0.7}, {0.3, 0, 0.2}, {0.9, 0.6, 0}}))
	got := []float64{u.Assortativity, descriptive.Correlation(u.Barrat, u.Strength), descriptive.Skewness(u.Degree)}
	checkValues(t, "assortativity, correlation and skewness", got, undefined, undefined, undefined)
}

func TestMeasuresOfALoneNodeAreUndefined(t *testing.T) {
	u := MeasureUndirected(NewMatrix(1))
	ofTheNode := slices.Concat(u.Clustering, u.Barrat, u.NeighbourDegree, u.NeighbourStrength)
	checkValues(t, "of the node", ofTheNode, undefined, undefined, undefined, undefined)
	ofTheWhole := []float64{u.Transitivity, u.Opsahl, u.Assortativity}
	checkValues(t, "of the whole", ofTheWhole, undefined, undefined, undefined)
}
