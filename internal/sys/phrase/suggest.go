package phrase

import (
	"maps"
	"slices"
	"strings"
)

const (
	// mostTypos is the edit distance up to which a word counts as misspelt. Two letters that changed places are 2.
	mostTypos = 2
	// mostListed is the number of keys beyond which a list would help less than a far-fetched guess.
	mostListed = 25
)

// Suggest names the known key nearest to a misspelt one, or else lists them. It ignores case, and among equally near
// keys takes the first in sorted order. There must be at least one key.
func Suggest[T any](word string, known map[string]T) string {
	names := slices.Sorted(maps.Keys(known))
	distance := func(name string) int { return editDistance(strings.ToLower(word), strings.ToLower(name)) }
	nearest := slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= mostTypos || len(names) > mostListed {
		return "did you mean " + nearest + "?"
	}
	return "use one of " + strings.Join(names, ", ")
}

// editDistance is Levenshtein's: the fewest insertions, deletions and substitutions of a byte that turn a into b.
// With d(i, j) the distance between a[:i] and b[:j], d(i, 0) = i, d(0, j) = j, and
//
//	d(i+1, j+1) = min(d(i, j) + [a[i] ≠ b[j]], d(i+1, j) + 1, d(i, j+1) + 1).
func editDistance(a, b string) int {
	previous := make([]int, len(b)+1) // d(i, ·)
	current := make([]int, len(b)+1)  // d(i+1, ·)
	for j := range previous {
		previous[j] = j
	}
	for i := range len(a) {
		current[0] = i + 1
		for j := range len(b) {
			substitution := previous[j]
			if a[i] != b[j] {
				substitution++
			}
			insertion := current[j] + 1
			deletion := previous[j+1] + 1
			current[j+1] = min(substitution, insertion, deletion)
		}
		previous, current = current, previous
	}
	return previous[len(b)]
}
