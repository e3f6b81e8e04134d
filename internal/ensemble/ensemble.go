// Package ensemble holds one exporter's simulated rows of shares, and orders them.
package ensemble

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Draws stores the draws of each cell side by side. Its memory is reused from exporter to exporter.
type Draws struct {
	Cells, Samples int
	values         []float64
	totals         []float64
}

// Resize makes room. The values are then arbitrary.
func (d *Draws) Resize(cells, samples int) {
	d.Cells, d.Samples = cells, samples
	d.values = slices.Grow(d.values[:0], cells*samples)[:cells*samples]
	d.totals = slices.Grow(d.totals[:0], samples)[:samples]
}

// Cell returns the draws of one share.
func (d *Draws) Cell(j int) []float64 { return d.values[j*d.Samples : (j+1)*d.Samples] }

// Clear sets every value to 0.
func (d *Draws) Clear() { clear(d.values) }

// Normalise has fill write each cell's weights, and turns every draw into shares.
// A draw with no weight at all becomes the fallback row.
func (d *Draws) Normalise(fallback []float64, fill func(j int, weights []float64)) {
	clear(d.totals)
	for j := range d.Cells {
		fill(j, d.Cell(j))
		floats.Add(d.totals, d.Cell(j))
	}
	for k, total := range d.totals {
		if total < 1e-290 {
			for j, share := range fallback {
				d.Cell(j)[k] = share
			}
			d.totals[k] = 1
		}
	}
	for j := range d.Cells {
		floats.Div(d.Cell(j), d.totals)
	}
}

// RowSummaries returns each draw's number of shares that reach the threshold, and its Σ share².
func (d *Draws) RowSummaries(threshold float64) (partners, herfindahl []float64) {
	partners, herfindahl = make([]float64, d.Samples), make([]float64, d.Samples)
	for j := range d.Cells {
		for k, share := range d.Cell(j) {
			herfindahl[k] += share * share
			if share >= threshold {
				partners[k]++
			}
		}
	}
	return partners, herfindahl
}

// CellSummary describes the draws of one share.
type CellSummary struct {
	Mean, SD  float64
	Quantiles [3]float64 // 5%, 50% and 95%
	Positive  float64    // the share of draws
}

// Summary describes every cell, and gives each draw's number of partners and Σ share².
type Summary struct {
	Cells                []CellSummary
	Partners, Herfindahl []float64
}

// Summarise leaves the draws as they are.
func (d *Draws) Summarise(o *Orderer) Summary {
	s, n := Summary{Cells: make([]CellSummary, d.Cells)}, float64(d.Samples)
	s.Partners, s.Herfindahl = d.RowSummaries(math.SmallestNonzeroFloat64)
	for j := range s.Cells {
		values := d.Cell(j)
		quantiles, positive := o.Interval(values)
		mean := floats.Sum(values) / n
		s.Cells[j] = CellSummary{mean, math.Sqrt(max(floats.Dot(values, values)-n*mean*mean, 0) / (n - 1)), quantiles, float64(positive) / n}
	}
	return s
}
