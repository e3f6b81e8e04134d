package formats

import (
	"errors"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// plainMatrix has exporters down the side and importers across the top. The paper's source, the Economics Web
// Institute's workbook, is one: a sheet for each year, with more labels to the left of the rows' codes.
type plainMatrix struct{}

type matrix struct {
	header
	labels int // the column of the rows' labels; values lie to its right
	year   int // a column, or -1
}

const mostLabelColumns = 5

// findMatrix looks for a row and a column that name the same countries, or else known ones.
func (r *reading) findMatrix() (matrix, bool) {
	for k, h := range r.headers[:min(len(r.headers), 12)] {
		best, bestScore := -1, 0
		for column := range min(mostLabelColumns, len(h.keys)-2) {
			if score := matrixScore(h, column, r.headers[k+1:]); score > bestScore {
				best, bestScore = column, score
			}
		}
		if year := h.column(yearKeys...); best >= 0 && year > best+1 {
			return matrix{}, false
		} else if best >= 0 {
			return matrix{h, best, year}, true
		}
	}
	return matrix{}, false
}

func isCountry(label string) bool {
	return !countries.IsNumeric(label) && (countries.ISO.Lookup(label) != nil || countries.GleditschWard.Lookup(label) != nil || countries.ByName(label) != nil)
}

func matrixScore(h header, column int, below []header) int {
	shared, knownAcross, knownDown, rows := 0, 0, 0, 0
	for i := column + 1; i < len(h.keys); i++ {
		if isCountry(h.At(i)) {
			knownAcross++
		}
	}
	var seen []string
	for _, row := range below {
		if len(row.keys) <= column || row.keys[column] == "" || slices.Contains(seen, row.keys[column]) {
			continue
		}
		if rows, seen = rows+1, append(seen, row.keys[column]); slices.Contains(h.keys[column+1:], row.keys[column]) {
			shared++
		} else if isCountry(row.At(column)) {
			knownDown++
		}
	}
	across := len(h.keys) - column - 1
	if shared >= 2 && 2*shared >= max(rows, min(len(below), across)) || 4*knownAcross >= 3*across && rows > 0 && 4*(shared+knownDown) >= 3*rows {
		return 2*shared + knownDown
	}
	return 0
}

func (plainMatrix) read(r *reading) error {
	m, found := r.findMatrix()
	if !found {
		return errOtherFormat
	}
	corner, year := m.At(m.labels), 0
	titles := r.titlesAbove(m.header) + " " + corner
	if m.year < 0 {
		if yearIn(corner) != 0 {
			year = r.yearOfSheet(corner, false)
		} else if year = r.yearOfSheet(titles, true); year == 0 {
			return errors.New(noYear)
		}
	}
	r.beginPlain("matrix", "", titles)
	if r.Name != "" && m.labels == 3 {
		r.batch.Format, r.batch.Credit = "Economics Web Institute workbook", "Economics Web Institute, from the International Monetary Fund's Direction of Trade and Gleditsch (2002)"
	}
	side, _ := r.configuredSide()
	return r.readMatrix(m, year, side)
}

// readMatrix takes rows as reporters, unless the corner says that they are the importers of a table of flows.
func (r *reading) readMatrix(m matrix, year int, side raw.Side) error {
	corner := keyOf(m.At(m.labels))
	transposed := side == raw.Exports && (strings.HasPrefix(corner, "importer") || strings.HasPrefix(corner, "destination"))
	needed := m.labels
	if r.Delimiter != 0 && len(r.Head[len(r.Head)-1].Cells) >= len(m.keys) {
		needed = len(m.keys) - 1
	}
	return r.eachRow(m.header, needed, func(row tabular.Row) error {
		if m.year >= 0 {
			var ok bool
			if year, ok = parsePeriod(row.At(m.year)); !ok {
				return notAYear(row.At(m.year))
			}
		}
		for column := max(m.labels, m.year) + 1; column < len(row.Cells); column++ {
			s := series{reporter: raw.Label{Text: row.At(m.labels)}, partner: raw.Label{Text: m.At(column)}, side: side}
			if transposed {
				s.reporter, s.partner = s.partner, s.reporter
			}
			if _, err := r.add(&s, row.Line, year, row.At(column)); err != nil {
				return err
			}
		}
		return nil
	})
}
