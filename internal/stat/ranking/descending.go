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
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(values[j], values[i]), i-j)
	})
	return order
}
