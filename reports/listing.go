package reports

import (
	"math"

	"tradeurn/internal/sys/phrase"
)

// listing is a table of the page, as distinct from a table of results.
type listing struct {
	ID      string   // what links point to
	Caption string   // above it
	Columns []string // their headings
	Rows    [][]cell // each with a cell for every column
}

func newListing(id, caption string, columns ...string) *listing {
	return &listing{ID: id, Caption: caption, Columns: columns}
}

func (l *listing) add(cells ...cell) { l.Rows = append(l.Rows, cells) }

// mostRowsInFull is the most rows that a table shows without scrolling. It was chosen by eye.
const mostRowsInFull = 16

// Long says whether the table scrolls, and gets a filter.
func (l *listing) Long() bool { return len(l.Rows) > mostRowsInFull }

// Numeric says whether a column is aligned and sorted as numbers.
func (l *listing) Numeric(column int) bool { return l.Rows[0][column].Numeric }

// cell is text, or a number with its exact value for sorting.
type cell struct {
	Text    string // what the reader sees
	Numeric bool   // it is a number, even if an undefined one
	Value   string // that number in full; empty if it is undefined
	Country string // the code of the economy that it opens in the explorer, or empty

	From, To string // the two sides of the corridor that it opens, or empty
}

// numberFormat writes a number for people, as phrase.Percent does.
type numberFormat func(float64) string

// decimals is the format with n digits after the point.
func decimals(n int) numberFormat {
	return func(x float64) string { return phrase.Fixed(x, n) }
}

// digits is the format with n significant digits.
func digits(n int) numberFormat {
	return func(x float64) string { return phrase.Significant(x, n) }
}

func text(label string) cell { return cell{Text: label} }

// numeric shows what is written, and sorts by x.
func numeric(x float64, written string) cell {
	return cell{Text: written, Numeric: true, Value: fullPrecision(x)}
}

func formatted(x float64, write numberFormat) cell { return numeric(x, write(x)) }

func number(x float64) cell      { return formatted(x, phrase.Number) }
func percent(share float64) cell { return formatted(share, phrase.Percent) }
func whole(n int) cell           { return numeric(float64(n), phrase.Whole(n)) }

// fixed has n digits after the point.
func fixed(x float64, n int) cell { return formatted(x, decimals(n)) }

// significant has n significant digits.
func significant(x float64, n int) cell { return formatted(x, digits(n)) }

func undefinedCell() cell { return numeric(math.NaN(), phrase.Undefined) }

// yearCell takes 0 for no year, as the result tables do.
func yearCell(year int) cell {
	if year == 0 {
		return undefinedCell()
	}
	return numeric(float64(year), phrase.Plain(year))
}

// interval sorts by its lower end. It is undefined if either end is.
func interval(low, high float64, write numberFormat) cell {
	if !defined(low) || !defined(high) {
		return undefinedCell()
	}
	return numeric(low, write(low)+" to "+write(high))
}
