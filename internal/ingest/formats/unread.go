package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

// unreadColumn is a column that nothing accounts for. If it varies, the user is told: it may be a distance or a
// region, but it may also say that some rows are something else than the others.
type unreadColumn struct {
	column int
	header string
	// isTelling says that its header is one of a column that describes the figures.
	isTelling bool

	texts  []string // its different cells, up to one more than mostCategories
	isText bool     // whether any of those is not a number

	// Which text goes with each label as reporter and as partner, counted from 1. A list is nil once a label has had
	// two, so that the column does not merely describe that country.
	ofReporter, ofPartner []int8
}

// mostCategories is how many texts a column can have and still sort the rows into kinds. It is a round figure:
// one with more identifies them, or measures something.
const mostCategories = 12

func findUnread(h header, covariates []int) []*unreadColumn {
	var unread []*unreadColumn
	for column, key := range h.keys {
		_, isPeriod := parsePeriod(h.At(column))
		isTelling := slices.Contains(covariates, column)
		if isTelling || !h.claimed[column] && !isPeriod && !headers.Usual().Remarks.MatchString(key) {
			unread = append(unread, &unreadColumn{
				column:     column,
				header:     h.At(column),
				isTelling:  isTelling,
				ofReporter: []int8{},
				ofPartner:  []int8{},
			})
		}
	}
	return unread
}

// observe looks at a row, with an observation that it has given.
func (c *unreadColumn) observe(row tabular.Row, o *raw.Observation) {
	if len(c.texts) > mostCategories {
		return
	}
	cell := row.At(c.column)
	text := slices.Index(c.texts, cell)
	if text < 0 {
		text = len(c.texts)
		c.texts = append(c.texts, strings.Clone(cell))
		c.isText = c.isText || !isNumberOrFlag(cell)
	}
	if c.isText {
		c.ofReporter = pairWith(c.ofReporter, o.Reporter, int8(text+1))
		c.ofPartner = pairWith(c.ofPartner, o.Partner, int8(text+1))
	}
}

func isNumberOrFlag(cell string) bool {
	var numbers numberReader
	value, err := numbers.parse(cell, 0)
	return err == nil && !math.IsInf(value, 0) || slices.Contains([]string{"true", "false", "nan"}, keyOf(cell))
}

// pairWith records a label's text, and returns nil if it has had another.
func pairWith(texts []int8, label int32, text int8) []int8 {
	if texts == nil {
		return nil
	}
	for int(label) >= len(texts) {
		texts = append(texts, 0)
	}
	if texts[label] != 0 && texts[label] != text {
		return nil
	}
	texts[label] = text
	return texts
}

func (c *unreadColumn) varies() bool { return len(c.texts) > 1 }

// sortsRows reports whether the column has a few words that describe neither of the countries.
func (c *unreadColumn) sortsRows() bool {
	return c.varies() && c.isText && len(c.texts) <= mostCategories && c.ofReporter == nil && c.ofPartner == nil
}

// reportUnread names the columns that vary and were not used.
func (r *reading) reportUnread() {
	const columnsQuoted = 8
	var others []string
	for _, c := range r.unread {
		switch {
		case r.filter.chooses(c.column) || !c.varies():
			// There is nothing to tell.
		case c.sortsRows() || c.isTelling:
			r.warn(fmt.Sprintf("column %q, with %.100s, is not understood, and all its rows are read alike. "+
				"If that is right, list it in stages.ingest.ignore; to keep only some, use stages.ingest.where.",
				c.header, phrase.List(c.texts, textsQuoted)))
		default:
			others = append(others, fmt.Sprintf("%.40q", c.header))
		}
	}
	if len(others) > 0 {
		r.note("not used, although they vary: " + phrase.List(others, columnsQuoted) + ".")
	}
}
