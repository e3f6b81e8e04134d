package reports

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/results"
)

// dataset is a figure's data, for a reader to download.
type dataset struct {
	columns []string
	rows    [][]any // of strings, ints, floats and bools
}

func newDataset(columns ...string) dataset { return dataset{columns: columns} }

func (d *dataset) add(values ...any) { d.rows = append(d.rows, values) }

// byteOrderMark tells Excel that a file is UTF-8. Without it, Excel misreads accents.
const byteOrderMark = "\uFEFF"

// csv returns the data as a file. Synthetic data gets a column that says so, as the result tables do.
func (d *dataset) csv(synthetic bool) ([]byte, error) {
	header := slices.Clone(d.columns)
	if synthetic {
		header = append(header, results.SyntheticMark)
	}

	records := [][]string{header}
	for _, row := range d.rows {
		var record []string
		for _, value := range row {
			record = append(record, csvField(value))
		}
		if synthetic {
			record = append(record, "true")
		}
		records = append(records, record)
	}

	file := bytes.NewBufferString(byteOrderMark)
	err := csv.NewWriter(file).WriteAll(records)
	return file.Bytes(), err
}

func csvField(value any) string {
	switch value := value.(type) {
	case string:
		return escapeFormulas(value)
	case float64:
		return fullPrecision(value)
	default:
		return fmt.Sprint(value)
	}
}

// How a spreadsheet reads a line of CSV.
const (
	formulaStarts  = "=+-@＝＋－＠" // a cell that begins with one of these is a formula
	cellSeparators = ";\t\r\n"  // may begin a new cell inside a field, depending on the reader's settings
	skippedAtStart = ` "`       // may come before the first character that counts
)

// escapeFormulas keeps a spreadsheet from taking a label for a formula, by an apostrophe wherever one could begin.
// Labels come from the input files, so anyone may have written them.
func escapeFormulas(label string) string {
	var safe strings.Builder
	atStart := true
	for _, r := range label {
		if atStart && strings.ContainsRune(formulaStarts, r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)

		stillAtStart := atStart && strings.ContainsRune(skippedAtStart, r)
		atStart = stillAtStart || strings.ContainsRune(cellSeparators, r)
	}
	return safe.String()
}

// fullPrecision writes a number for a program to read back, and nothing for NaN or an infinity.
func fullPrecision(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
