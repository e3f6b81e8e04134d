// Package show prints result tables as aligned text or as CSV, for people who have no Parquet reader.
//
// [Open] finds the tables, [Results.Select] answers a query about one, and the [View] writes itself. Nothing here
// takes a lock or writes a file.
package show

import (
	"context"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
)

// Query asks for part of a table.
type Query struct {
	Table   string   // its name; empty asks for the list of tables
	Filters []string // such as year>=2019; a row must pass them all
	Columns []string // in the order of printing; none is all
	Sort    []string // columns, each with a minus before it for a descending order
}

// View is the answer to a query.
type View struct {
	Notices []string // what the reader should know, but is no part of the table

	columns   []*column
	rows      []int // of the columns, in the order of printing
	total     int   // the table's rows, before the filters
	synthetic bool
	isList    bool // of the tables
}

// Select answers a query. That no row passes the filters is a notice, not an error.
func (r *Results) Select(ctx context.Context, q Query) (*View, error) {
	t, err := r.frame(ctx, q.Table)
	if err != nil {
		return nil, err
	}
	view := &View{Notices: t.notices, total: t.rows, synthetic: t.synthetic, isList: q.Table == ""}
	view.columns, err = t.chosen(q.Columns)
	if err != nil {
		return nil, err
	}
	keys, err := t.sortKeys(q.Sort)
	if err != nil {
		return nil, err
	}

	names := namesBeside(ctx, t)
	var filters []filter
	for _, text := range q.Filters {
		f, err := parseFilter(text, t, names)
		if err != nil {
			return nil, err
		}
		filters = append(filters, f)
	}
	rows, notices := passing(filters, t.rows)
	sortRows(rows, keys)
	view.rows = rows
	view.Notices = append(view.Notices, notices...)
	return view, nil
}

// chosen returns the columns of those names, or all. The mark of synthetic data is never left out.
func (t *frame) chosen(names []string) ([]*column, error) {
	if len(names) == 0 {
		names = t.names
	}
	if slices.Contains(t.names, results.SyntheticMark) {
		names = append(slices.Clone(names), results.SyntheticMark)
	}
	var columns []*column
	for _, name := range names {
		c, err := t.column(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(columns, c) {
			columns = append(columns, c)
		}
	}
	return columns, nil
}

// first returns the first rows, or all of them if the limit is 0.
func (v *View) first(limit int) []int {
	if limit == 0 {
		return v.rows
	}
	return v.rows[:min(limit, len(v.rows))]
}
