package formats

import (
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
)

// matrix is a table with countries down the side and across the top.
type matrix struct {
	header          // the countries across
	labelColumn int // the countries down; values lie to its right
	yearColumn  int // optional
}

func (m matrix) corner() string { return m.At(m.labelColumn) }

// How far a matrix is looked for. Both are round margins, for titles above it and for further labels beside it.
const (
	matrixHeaderRows   = 12
	matrixLabelColumns = 5
)

// The thresholds for taking a row and a column as a matrix's labels. They are round values that let a matrix
// have totals and unknown names, without taking a table of another kind for one.
const (
	fewestCountriesAcross = 2
	fewestRepeatedLabels  = 2
	leastShareRepeated    = 0.5
	leastShareKnown       = 0.75
)

// findMatrix looks for a row and a column that name the same countries, or else known ones.
func (r *reading) findMatrix() (matrix, bool) {
	for i, h := range r.headers[:min(len(r.headers), matrixHeaderRows)] {
		labelColumn := bestLabelColumn(h, r.headers[i+1:])
		if labelColumn == noColumn {
			continue
		}
		yearColumn := h.index(yearKeys()...)
		if yearColumn > labelColumn+1 {
			return matrix{}, false // years among the values
		}
		return matrix{header: h.taken(), labelColumn: labelColumn, yearColumn: yearColumn}, true
	}
	return matrix{}, false
}

// bestLabelColumn returns the column that makes the likeliest matrix with a header, or noColumn.
func bestLabelColumn(h header, below []header) int {
	best, bestScore := noColumn, 0
	for column := range min(matrixLabelColumns, len(h.keys)-fewestCountriesAcross) {
		if score := countLabels(h, column, below).score(); score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

// labelCounts is the evidence that a header and a column hold the labels of a matrix.
type labelCounts struct {
	across      int // cells of the header, right of the column
	knownAcross int // those that name a country
	rows        int // of the head, below the header
	down        int // distinct labels in the column, in those rows
	repeated    int // those that are also in the header
	knownDown   int // those that are not, but name a country
}

func countLabels(h header, column int, below []header) labelCounts {
	keysAcross := h.keys[column+1:]
	counts := labelCounts{rows: len(below)}
	for i := column + 1; i < len(h.keys); i++ {
		if !isRemark(h.keys[i]) {
			counts.across++
		}
		if isCountry(h.At(i)) {
			counts.knownAcross++
		}
	}

	seen := map[string]bool{}
	for _, row := range below {
		key := keyOf(row.At(column))
		if key == "" || seen[key] {
			continue
		}
		seen[key] = true
		counts.down++
		if slices.Contains(keysAcross, key) {
			counts.repeated++
		} else if isCountry(row.At(column)) {
			counts.knownDown++
		}
	}
	return counts
}

// score is 0 unless the labels make a matrix. A repeated label counts double, so that a column spelt
// like the header wins over one with the same countries spelt otherwise.
func (c labelCounts) score() int {
	couldRepeat := max(c.down, min(c.rows, c.across))
	sameCountries := c.repeated >= fewestRepeatedLabels && reaches(c.repeated, leastShareRepeated, couldRepeat)
	knownCountries := reaches(c.knownAcross, leastShareKnown, c.across) &&
		reaches(c.repeated+c.knownDown, leastShareKnown, c.down)
	if !sameCountries && !knownCountries {
		return 0
	}
	return 2*c.repeated + c.knownDown
}

// reaches reports whether a count is at least a share of a total.
func reaches(count int, share float64, total int) bool { return float64(count) >= share*float64(total) }

// isCountry does not accept numeric codes, since any amount could pass for one.
func isCountry(label string) bool {
	if countries.IsNumeric(label) {
		return false
	}
	return countries.ISO.Lookup(label) != nil ||
		countries.GleditschWard.Lookup(label) != nil ||
		countries.ByName(label) != nil
}

// readMatrix takes rows as reporters, unless the corner says that they are the importers of a table of flows.
// The sheet's year applies if there is no column of years.
func (r *reading) readMatrix(m matrix, sheetYear int, flow statement.Flow) error {
	side := raw.Exports
	if flow == statement.Imports {
		side = raw.ImportsCIF
	}
	transposed := side == raw.Exports && m.rowsAre("importer", "destination")
	values := m.claimColumns()

	// Some writers leave out the empty cells at the end of a row. If this one does not, a short row is damage.
	lastNeeded := m.labelColumn
	writesFullRows := len(r.Head[len(r.Head)-1].Cells) >= len(m.keys)
	if writesFullRows {
		lastNeeded = len(m.keys) - 1
	}

	return r.eachRow(m.header, lastNeeded, func(row tabular.Row) error {
		year, err := r.yearOfMatrixRow(m, row, sheetYear)
		if err != nil {
			return err
		}
		down := raw.Label{Text: row.At(m.labelColumn)}
		for _, column := range values {
			s := series{reporter: down, partner: raw.Label{Text: m.At(column)}, side: side}
			if transposed {
				s.reporter, s.partner = s.partner, s.reporter
			}
			if _, err := r.addCell(&s, row.Line, year, row.At(column)); err != nil {
				return err
			}
		}
		return nil
	})
}

// rowsAre reports whether the corner starts with one of some words.
func (m matrix) rowsAre(words ...string) bool {
	corner := keyOf(m.corner())
	return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(corner, word) })
}

// claimColumns returns the columns of values: all right of the labels, but for remarks.
func (m matrix) claimColumns() []int {
	m.claim(m.labelColumn, m.yearColumn)
	var values []int
	for column := max(m.labelColumn, m.yearColumn) + 1; column < len(m.keys); column++ {
		if !isRemark(m.keys[column]) {
			m.claim(column)
			values = append(values, column)
		}
	}
	return values
}

// isRemark is stricter than the list for tables, whose "no" and "id" are Norway and Indonesia here.
func isRemark(key string) bool {
	return slices.Contains([]string{"note", "comment", "remark", "source", "flag"}, strings.TrimSuffix(key, "s"))
}

func (r *reading) yearOfMatrixRow(m matrix, row tabular.Row, sheetYear int) (int, error) {
	if m.yearColumn == noColumn {
		return sheetYear, nil
	}
	return r.yearOf(row.At(m.yearColumn))
}
