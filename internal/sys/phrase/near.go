package phrase

import (
	"slices"
	"strings"
)

// lettersPerTypo keeps a short word from being near every other: it may have one typo for every so many letters.
const lettersPerTypo = 3

// Near returns the names that a word is most likely a misspelling of, in their order: none if none is close, and
// several if they are equally so. It ignores case, and counts letters in the wrong order as one typo.
func Near(word string, names []string) []string {
	var nearest []string
	fewest := min(mostTypos, len(word)/lettersPerTypo)
	for _, name := range names {
		count := typos(strings.ToLower(word), strings.ToLower(name))
		if count < fewest {
			fewest = count
			nearest = nil
		}
		if count == fewest {
			nearest = append(nearest, name)
		}
	}
	return nearest
}

func typos(a, b string) int {
	distance := editDistance(a, b)
	letters := func(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
	if distance == 2 && slices.Equal(letters(a), letters(b)) {
		return 1
	}
	return distance
}

// DidYouMean asks about one name or several. There must be at least one.
func DidYouMean(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return "did you mean " + names[0] + "?"
	}
	return "did you mean " + strings.Join(names[:last], ", ") + " or " + names[last] + "?"
}
