package reports

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/spreadsheet"
)

// dataset is a figure's data, for a reader to download.
type dataset struct {
	columns []string
	rows    [][]any // of strings, ints, floats and bools
}

func newDataset(columns ...string) dataset { return dataset{columns: columns} }

func (d *dataset) add(values ...any) { d.rows = append(d.rows, values) }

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

	file := bytes.NewBufferString(spreadsheet.ByteOrderMark)
	err := csv.NewWriter(file).WriteAll(records)
	return file.Bytes(), err
}

func csvField(value any) string {
	switch value := value.(type) {
	case string:
		return spreadsheet.EscapeFormulas(value)
	case float64:
		return fullPrecision(value)
	default:
		return fmt.Sprint(value)
	}
}

// fullPrecision writes a number for a program to read back, and nothing for NaN or an infinity.
func fullPrecision(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
