package reports

import (
	"cmp"
	"math"
	"slices"
)

// where returns the rows to keep, in their order and in a slice of their own.
func where[T any](rows []T, keep func(T) bool) []T {
	var kept []T
	for _, row := range rows {
		if keep(row) {
			kept = append(kept, row)
		}
	}
	return kept
}

// descending returns a copy of the rows from the largest size to the smallest, with undefined sizes last.
// Rows of equal size keep their order.
func descending[T any](rows []T, size func(T) float64) []T {
	type key struct {
		size  float64
		place int
	}
	keys := make([]key, len(rows))
	for k, row := range rows {
		keys[k] = key{size: size(row), place: k}
	}
	slices.SortFunc(keys, func(a, b key) int { return cmp.Or(cmp.Compare(b.size, a.size), a.place-b.place) })

	sorted := slices.Clone(rows)
	for k, found := range keys {
		sorted[k] = rows[found.place]
	}
	return sorted
}

// first returns the first n rows, or all if there are fewer.
func first[T any](rows []T, n int) []T { return rows[:min(n, len(rows))] }

// defined is false for a value that its table holds as null.
func defined(x float64) bool { return !math.IsNaN(x) }
