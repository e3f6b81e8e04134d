// Package ranking puts numbers in order: ranks, quantiles, and the few largest items of a stream.
package ranking

import (
	"slices"
	"sort"
)

// Top holds at most Limit items, largest first. Of equal ones the earlier comes first.
type Top[T any] struct {
	Limit int
	Items []T
	sizes []float64
}

// Add offers an item.
func (l *Top[T]) Add(size float64, item T) {
	if len(l.sizes) == l.Limit && !(size > l.sizes[l.Limit-1]) {
		return
	}
	at := sort.Search(len(l.sizes), func(i int) bool { return l.sizes[i] < size })
	keep := min(len(l.sizes), l.Limit-1)
	l.sizes, l.Items = slices.Insert(l.sizes[:keep], at, size), slices.Insert(l.Items[:keep], at, item)
}
