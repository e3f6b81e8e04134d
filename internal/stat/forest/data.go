package forest

import (
	"slices"
	"sort"
)

// bins is the most bins that a feature is cut into, so that a bin's number fits a byte.
const bins = 256

// Data is a table of features, each cut into bins at its quantiles. Trees split between bins, so growing one needs
// no sorting. Any number of forests may share it.
type Data struct {
	edges  [][]float64 // by feature, ascending; a value at or below edge k is in bin k or a lower one
	binned [][]uint8   // by feature, then by case
}

// NewData takes a row of finite features for each case. There must be at least one row, and all are equally long.
func NewData(rows [][]float64) *Data {
	features := len(rows[0])
	d := &Data{edges: make([][]float64, features), binned: make([][]uint8, features)}

	values := make([]float64, len(rows))
	for feature := range features {
		for i, row := range rows {
			values[i] = row[feature]
		}
		d.edges[feature] = quantileEdges(values)

		d.binned[feature] = make([]uint8, len(rows))
		for i, value := range values {
			d.binned[feature][i] = d.binOf(feature, value)
		}
	}
	return d
}

// quantileEdges returns the distinct values among the quantiles at 1/bins, 2/bins, …
func quantileEdges(values []float64) []float64 {
	sorted := slices.Sorted(slices.Values(values))
	edges := make([]float64, 0, bins-1)
	for k := 1; k < bins; k++ {
		edges = append(edges, sorted[k*(len(sorted)-1)/bins])
	}
	return slices.Compact(edges)
}

func (d *Data) features() int { return len(d.edges) }

func (d *Data) binOf(feature int, value float64) uint8 {
	return uint8(sort.SearchFloat64s(d.edges[feature], value))
}
