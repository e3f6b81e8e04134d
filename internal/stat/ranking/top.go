package ranking

import (
	"slices"
	"sort"
)

// Top keeps the largest few of the items that it is offered.
type Top[T any] struct {
	// Limit is the most items that are kept. It must be at least 1.
	Limit int
	// Items are those kept so far, largest first. Of equal ones the earlier comes first.
	Items []T

	sizes []float64 // of Items
}

// Add offers an item of the given size.
func (t *Top[T]) Add(size float64, item T) {
	full := len(t.sizes) == t.Limit
	if full && !(size > t.sizes[t.Limit-1]) { // written so that NaN displaces nothing
		return
	}

	place := sort.Search(len(t.sizes), func(i int) bool { return t.sizes[i] < size })
	staying := min(len(t.sizes), t.Limit-1)
	t.sizes = slices.Insert(t.sizes[:staying], place, size)
	t.Items = slices.Insert(t.Items[:staying], place, item)
}
