package formats

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

// rowFilter keeps the rows that the setting `where` asks for, and of a publisher's breakdowns the whole.
type rowFilter struct {
	chosen []*condition // by the user
	wholes []*condition // by the publisher
	unmet  int          // how many rows the user's have left out
}

// condition is the texts that a column may have.
type condition struct {
	columns []int // all with its header; a code's and its name's may share one
	header  string
	accepts func(cell string) bool

	answers  map[string]bool // by cell, since accepts is slow
	examples []string        // the first few cells that it did not accept
}

func (r *reading) filterFor(h header) rowFilter {
	var f rowFilter
	for _, where := range r.options.Where {
		accepts := func(cell string) bool {
			code, name := splitSDMX(cell)
			return slices.ContainsFunc(where.Is, func(text string) bool {
				return isSameText(text, cell) || isSameText(text, code) || name != "" && isSameText(text, name)
			})
		}
		if c, found := conditionOn(h, keyOf(where.Column), accepts); found {
			f.chosen = append(f.chosen, c)
			r.conditionsMet = append(r.conditionsMet, where.Column)
		}
	}

	for _, key := range slices.Sorted(maps.Keys(r.publisher.Wholes)) {
		isWhole := func(cell string) bool {
			code, _ := splitSDMX(cell)
			code = keyOf(countries.CanonicalCode(code))
			return code == "" || slices.Contains(r.publisher.Wholes[key], code)
		}
		if c, found := conditionOn(h, key, isWhole); found && !f.chooses(c.columns[0]) {
			h.claim(c.columns...)
			f.wholes = append(f.wholes, c)
		}
	}
	return f
}

// isSameText ignores case, and the form of a whole number.
func isSameText(a, b string) bool { return countries.CanonicalCode(a) == countries.CanonicalCode(b) }

func conditionOn(h header, key string, accepts func(string) bool) (c *condition, found bool) {
	c = &condition{accepts: accepts, answers: map[string]bool{}}
	for column := range h.keys {
		if h.keys[column] == key {
			c.columns = append(c.columns, column)
			c.header = h.At(column)
		}
	}
	return c, len(c.columns) > 0
}

// chooses reports whether the user has a condition on a column.
func (f *rowFilter) chooses(column int) bool {
	return slices.ContainsFunc(f.chosen, func(c *condition) bool { return slices.Contains(c.columns, column) })
}

func meetsAll(conditions []*condition, row tabular.Row) bool {
	for _, c := range conditions {
		if !c.isMetBy(row) {
			return false
		}
	}
	return true
}

const textsQuoted = 4

func (c *condition) isMetBy(row tabular.Row) bool {
	for _, column := range c.columns {
		cell := row.At(column)
		accepted, known := c.answers[cell]
		if !known {
			accepted = c.accepts(cell)
			c.remember(strings.Clone(cell), accepted)
		}
		if accepted {
			return true
		}
	}
	return false
}

func (c *condition) remember(cell string, accepted bool) {
	if len(c.answers) < mostSayings {
		c.answers[cell] = accepted
	}
	if !accepted && len(c.examples) < textsQuoted {
		c.examples = append(c.examples, fmt.Sprintf("%.60q", cell))
	}
}

// explainUnmet says why the user's conditions have left no row.
func (f *rowFilter) explainUnmet() error {
	i := slices.IndexFunc(f.chosen, func(c *condition) bool { return len(c.examples) > 0 })
	c := f.chosen[i] // one has left rows out
	return fmt.Errorf("no row of trade meets stages.ingest.where: column %q has %s; correct the setting",
		c.header, phrase.List(c.examples, textsQuoted))
}

// whereAdvice writes the setting that keeps the rows with one text.
func whereAdvice(header, text string) string {
	return fmt.Sprintf("stages.ingest.where: [{column: %q, is: [%q]}]", header, text)
}
