package phrase

import (
	"fmt"
	"slices"
	"strings"
)

// Count writes "1 flow" or "2 flows". It knows two plurals: a y after a consonant becomes ies, and any other noun
// gains an s.
func Count(n int, noun string) string {
	if n != 1 {
		noun = plural(noun)
	}
	return Whole(n) + " " + noun
}

func plural(noun string) string {
	stem, endsInY := strings.CutSuffix(noun, "y")
	afterVowel := strings.TrimRight(stem, "aeiou") != stem
	if endsInY && !afterVowel {
		return stem + "ies"
	}
	return noun + "s"
}

// List writes "a, b and c", or "a, b and 5 more" if there are more items than the limit.
func List(items []string, limit int) string {
	if len(items) > limit {
		rest := fmt.Sprintf("%d more", len(items)-limit)
		items = append(slices.Clone(items[:limit]), rest)
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// longestInSeries is how many characters of an item a Series keeps: about a line of text.
const longestInSeries = 80

// Series writes "a; b; and 5 more", for items that may have commas of their own. A long item is cut short.
func Series(items []string, limit int) string {
	var shown []string
	for _, item := range items[:min(len(items), limit)] {
		if letters := []rune(item); len(letters) > longestInSeries {
			item = string(letters[:longestInSeries-1]) + "…"
		}
		shown = append(shown, item)
	}
	if len(items) > limit {
		shown = append(shown, "and "+Whole(len(items)-limit)+" more")
	}
	return strings.Join(shown, "; ")
}

// mostRuns keeps a list of scattered years short enough for a sentence.
const mostRuns = 6

// Years writes ascending years, with runs as ranges: "1990–1992 and 1995".
func Years(years []int) string {
	var runs []string
	for len(years) > 0 {
		length := runLength(years)
		run := Plain(years[0])
		if length > 1 {
			run += "–" + Plain(years[length-1])
		}
		runs = append(runs, run)
		years = years[length:]
	}
	return List(runs, mostRuns)
}

// runLength counts the years at the start that follow each other without a gap. There must be at least one.
func runLength(years []int) int {
	length := 1
	for length < len(years) && years[length] == years[length-1]+1 {
		length++
	}
	return length
}
