package show

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/sys/phrase"
)

// mostNamed is how many of a column's values a notice names.
const mostNamed = 8

// passing returns the rows that pass every filter, and notices of the values that find nothing.
func passing(filters []filter, count int) (rows []int, notices []string) {
	rows = make([]int, count)
	for i := range rows {
		rows[i] = i
	}
	for k, f := range filters {
		var kept []int
		for _, i := range rows {
			if f.passes(f.column.values[i]) {
				kept = append(kept, i)
			}
		}
		if count > 0 {
			notices = append(notices, f.absences...)
		}
		isExplained := f.operator == "=" && len(f.values) == 0 && !f.hasNull
		if len(kept) == 0 && len(rows) > 0 && !isExplained {
			notices = append(notices, f.whyNone(rows, filters[:k]))
		}
		rows = kept
	}
	return rows, notices
}

// whyNone says that a filter passes none of the rows that the earlier ones left, and what those rows do hold.
func (f *filter) whyNone(rows []int, earlier []filter) string {
	var given []string
	for _, other := range earlier {
		given = append(given, other.text)
		if other.column == f.column && other.operator == "=" && f.operator == "=" {
			return fmt.Sprintf("no row has both %s and %s; for either, list the values with a comma between them",
				other.text, f.text)
		}
	}
	if len(given) == 0 {
		return fmt.Sprintf("no row has %s; %s", f.text, f.nearest(rows))
	}
	return fmt.Sprintf("no row with %s has %s; there, %s", phrase.List(given, len(given)), f.text, f.nearest(rows))
}

// nearest describes the rows' values that come closest to passing.
func (f *filter) nearest(rows []int) string {
	c := f.column
	var held []float64
	for _, i := range rows {
		if x := c.values[i]; !math.IsNaN(x) {
			held = append(held, x)
		}
	}
	switch {
	case len(held) == 0:
		return c.name + " is always null"
	case len(f.values) == 0:
		return c.name + " is never null"
	case c.isNumeric() && f.operator != "!=":
		distance := func(x float64) float64 { return math.Abs(x - f.values[0]) }
		closest := slices.MinFunc(held, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })
		return "the nearest " + c.name + " is " + c.exact(closest)
	}
	slices.Sort(held)
	var words []string
	for _, x := range slices.Compact(held) {
		words = append(words, c.exact(x))
	}
	return c.name + " has only " + phrase.List(words, mostNamed)
}

// sortKey is a column to sort by.
type sortKey struct {
	values []float64
	sign   float64 // −1 for a descending order
}

func (t *frame) sortKeys(names []string) ([]sortKey, error) {
	var keys []sortKey
	for _, given := range names {
		name, descends := strings.CutPrefix(strings.TrimSpace(given), "-")
		c, err := t.column(name)
		if err != nil {
			return nil, err
		}
		key := sortKey{values: c.values, sign: 1}
		if descends {
			key.sign = -1
		}
		keys = append(keys, key)
	}
	return keys, nil
}

// sortRows puts nulls last in either direction, and leaves ties in the table's order.
func sortRows(rows []int, keys []sortKey) {
	if len(keys) == 0 {
		return
	}
	slices.SortFunc(rows, func(i, j int) int {
		for _, key := range keys {
			// Compare puts NaN first, so both the values and the order are turned round.
			if order := cmp.Compare(-key.sign*key.values[j], -key.sign*key.values[i]); order != 0 {
				return order
			}
		}
		return i - j
	})
}
