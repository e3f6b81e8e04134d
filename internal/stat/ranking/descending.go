package ranking

import (
	"cmp"
	"slices"
)

// Descending returns the indices of values from largest to smallest, ties in index order.
func Descending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(values[b], values[a]), a-b) })
	return order
}
