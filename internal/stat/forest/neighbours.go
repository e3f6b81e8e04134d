package forest

import (
	"cmp"
	"slices"
)

// Neighbour is a training case that shares a leaf with some point.
type Neighbour struct {
	// Case is its row in the training data.
	Case int
	// Value is its response in a regression, and 1 in a classification.
	Value float64
	// Weight is its share of the prediction for the point.
	Weight float64
}

// Neighbours estimate the distribution of the response at a point (Meinshausen 2006):
//
//	P(Y < y) = Σ Weight, over the neighbours with Value < y.
//
// A case is listed once for each tree in which it shares the point's leaf. The weights sum to 1, unless there are none.
type Neighbours []Neighbour

// Mean returns Σ Weight · Value, which is a regression forest's usual prediction. It is 0 without neighbours.
func (neighbours Neighbours) Mean() float64 {
	mean := 0.0
	for _, neighbour := range neighbours {
		mean += neighbour.Weight * neighbour.Value
	}
	return mean
}

// Below returns P(Y < y).
func (neighbours Neighbours) Below(y float64) float64 {
	weight := 0.0
	for _, neighbour := range neighbours {
		if neighbour.Value < y {
			weight += neighbour.Weight
		}
	}
	return weight
}

// Quantile returns the least value y with P(Y ≤ y) ≥ p. There must be a neighbour. It sorts them by value, in place.
func (neighbours Neighbours) Quantile(p float64) float64 {
	slices.SortFunc(neighbours, func(a, b Neighbour) int { return cmp.Compare(a.Value, b.Value) })

	remaining := p
	for _, neighbour := range neighbours {
		remaining -= neighbour.Weight
		if remaining <= 0 {
			return neighbour.Value
		}
	}
	return neighbours[len(neighbours)-1].Value // rounding left the weights' sum short of p
}
