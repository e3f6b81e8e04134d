package formats

import (
	"slices"
	"strings"
	"unicode"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// noColumn is the index of a column that a table lacks. Row.At gives "" for it, so optional columns need no test.
const noColumn = -1

// header is a row taken as column names.
type header struct {
	tabular.Row
	keys []string // keyOf each name, up to the last that is not blank
}

// keyOf ignores case, spaces and punctuation: "Trade Value (US$)" becomes "tradevalueus".
func keyOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func headerOf(row tabular.Row) header {
	h := header{Row: row}
	for i := range row.Width() {
		h.keys = append(h.keys, keyOf(row.At(i)))
	}
	return h
}

func headersOf(rows []tabular.Row) []header {
	headers := make([]header, len(rows))
	for i, row := range rows {
		headers[i] = headerOf(row)
	}
	return headers
}

// column returns the index of the first of the keys that the header has, or noColumn.
func (h header) column(keys ...string) int {
	for _, key := range keys {
		if i := slices.Index(h.keys, key); i >= 0 {
			return i
		}
	}
	return noColumn
}

// has reports whether the header has any of the keys.
func (h header) has(keys ...string) bool { return h.column(keys...) != noColumn }

// rowKey is the key of the whole row, for recognising a title in whichever cells it stands.
func (h header) rowKey() string { return strings.Join(h.keys, "") }

// text is the row as one line.
func (h header) text() string { return strings.Join(h.Filled(), " ") }

// findHeader returns the first row with all the columns. Alternatives are written "a|b".
func (r *reading) findHeader(columns ...string) (header, bool) {
	for _, h := range r.headers {
		lacks := func(alternatives string) bool { return !h.has(strings.Split(alternatives, "|")...) }
		if !slices.ContainsFunc(columns, lacks) {
			return h, true
		}
	}
	return header{}, false
}

// titlesAbove returns all the text above a header.
func (r *reading) titlesAbove(h header) string {
	var titles []string
	for _, row := range r.Head {
		if row.Line < h.Line {
			titles = append(titles, row.Filled()...)
		}
	}
	return strings.Join(titles, " ")
}

// labelColumns are a country's code and its name. Either may be noColumn.
type labelColumns struct{ code, name int }

// codeColumn is for a country that has only one column.
func codeColumn(column int) labelColumns { return labelColumns{code: column, name: noColumn} }

func (c labelColumns) of(row tabular.Row) raw.Label {
	return raw.Label{Text: row.At(c.code), Name: row.At(c.name)}
}
