package phrase

import (
	"maps"
	"slices"
	"strings"
)

// Suggest names the known key nearest to a misspelt one, or else lists them.
func Suggest[T any](word string, known map[string]T) string {
	names := slices.Sorted(maps.Keys(known))
	distance := func(name string) int { return editDistance(strings.ToLower(word), strings.ToLower(name)) }
	nearest := slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= 2 || len(names) > 25 {
		return "did you mean " + nearest + "?"
	}
	return "use one of " + strings.Join(names, ", ")
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
