package show

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// kind is what a column holds.
type kind int

const (
	wholeKind kind = iota
	realKind
	boolKind
	textKind
)

// column holds every kind as numbers, so that filters and sorting need only one comparison. Null is NaN, false and
// true are 0 and 1, and a text is its place among the labels.
type column struct {
	name   string
	unit   string
	kind   kind
	values []float64
	labels []string // the distinct texts, in the order of compareLabels

	places map[string]int // of the labels, until sortLabels
}

func (c *column) isNumeric() bool { return c.kind == wholeKind || c.kind == realKind }

// addText appends a text. sortLabels must follow the last one.
func (c *column) addText(text string) {
	place, isKnown := c.places[text]
	if !isKnown {
		if c.places == nil {
			c.places = map[string]int{}
		}
		place = len(c.places)
		c.places[text] = place
	}
	c.values = append(c.values, float64(place))
}

// sortLabels renumbers the texts in alphabetical order.
func (c *column) sortLabels() {
	c.labels = slices.SortedFunc(maps.Keys(c.places), compareLabels)
	renumbered := make([]float64, len(c.labels))
	for place, label := range c.labels {
		renumbered[c.places[label]] = float64(place)
	}
	for i, value := range c.values {
		if !math.IsNaN(value) {
			c.values[i] = renumbered[int(value)]
		}
	}
	c.places = nil
}

func compareFolded(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) }

func compareLabels(a, b string) int { return cmp.Or(compareFolded(a, b), strings.Compare(a, b)) }

// frame is a table whose columns are decoded when they are first asked for.
type frame struct {
	name      string
	folder    string   // where its file is
	names     []string // of its columns
	rows      int
	synthetic bool
	notices   []string
	decode    func(k int) (*column, error)
	decoded   map[int]*column
}

// column finds a column by its name, in any case.
func (t *frame) column(name string) (*column, error) {
	k := indexInAnyCase(t.names, name)
	if k < 0 {
		return nil, fault.Usagef("%s has no column %q; %s", t.name, name, suggest(name, t.names))
	}
	if c, isDecoded := t.decoded[k]; isDecoded {
		return c, nil
	}
	c, err := t.decode(k)
	if err != nil {
		return nil, err
	}
	if t.decoded == nil {
		t.decoded = map[int]*column{}
	}
	t.decoded[k] = c
	return c, nil
}

// indexInAnyCase prefers the name as it is written. It returns −1 if there is none.
func indexInAnyCase(names []string, name string) int {
	if k := slices.Index(names, name); k >= 0 {
		return k
	}
	return slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
}

// How suggest completes a word.
const (
	shortestPart    = 3 // fewer letters are found inside too many words
	mostCompletions = 5
)

// suggest names the known words that a word is part of, or else the nearest. There must be at least one.
func suggest(word string, known []string) string {
	if longer := completions(word, known); len(longer) > 0 {
		return "did you mean " + strings.Join(longer, " or ") + "?"
	}
	set := map[string]bool{}
	for _, candidate := range known {
		set[candidate] = true
	}
	return phrase.Suggest(word, set)
}

// completions returns the shortest of the known words that contain a word.
func completions(word string, known []string) []string {
	var longer []string
	for _, candidate := range known {
		if len(word) >= shortestPart && strings.Contains(strings.ToLower(candidate), strings.ToLower(word)) {
			longer = append(longer, candidate)
		}
	}
	slices.SortStableFunc(longer, func(a, b string) int { return len(a) - len(b) })
	return longer[:min(len(longer), mostCompletions)]
}
