package reports

import (
	"math"
	"slices"

	"tradeurn/internal/stat/ranking"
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
	sizes := make([]float64, len(rows))
	for k, row := range rows {
		sizes[k] = size(row)
	}
	sorted := slices.Clone(rows)
	for k, place := range ranking.Descending(sizes) {
		sorted[k] = rows[place]
	}
	return sorted
}

// first returns the first n rows, or all if there are fewer.
func first[T any](rows []T, n int) []T { return rows[:min(n, len(rows))] }

// defined is false for a value that its table holds as null.
func defined(x float64) bool { return !math.IsNaN(x) }
