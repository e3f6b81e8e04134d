// Package ensemble holds one exporter's simulated rows of shares, and orders them.
package ensemble

import (
	"math"
	"slices"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/ranking"
)

// AnyLink is the threshold at which every positive share is a link.
const AnyLink = math.SmallestNonzeroFloat64

// Draws stores the draws of each cell side by side. Its memory is reused from exporter to exporter.
type Draws struct {
	Cells, Samples int
	// Each draw's number of links, and its Σ share².
	Partners, Herfindahl []float64

	// With Summarise set, measuring gives Summaries and leaves the cells as weights, which spares writing them back.
	Summarise bool
	Summaries []Summary
	ranking.Sorter

	values, totals, shares []float64
}

func resized[T any](slice []T, n int) []T { return slices.Grow(slice[:0], n)[:n] }

// Resize makes room. The values are then arbitrary.
func (d *Draws) Resize(cells, samples int) {
	d.Cells, d.Samples, d.values, d.Summaries = cells, samples, resized(d.values, cells*samples), resized(d.Summaries, cells)
	d.totals, d.Partners, d.Herfindahl = resized(d.totals, samples), resized(d.Partners, samples), resized(d.Herfindahl, samples)
}

// Cell returns the draws of one share.
func (d *Draws) Cell(j int) []float64 { return d.values[j*d.Samples : (j+1)*d.Samples] }

// Clear sets every value to 0.
func (d *Draws) Clear() { clear(d.values) }

// Normalise has fill write each cell's weights, turns every draw into shares, and measures them.
// A draw with no weight at all becomes the fallback row.
func (d *Draws) Normalise(fallback []float64, fill func(j int, weights []float64)) {
	clear(d.totals)
	for j := range d.Cells {
		fill(j, d.Cell(j))
		kernel.AddScaled(d.totals, 1, d.Cell(j))
	}
	for k, total := range d.totals {
		if d.totals[k] = 1 / total; total < 1e-290 {
			for j, share := range fallback {
				d.Cell(j)[k] = share
			}
			d.totals[k] = 1
		}
	}
	d.scale(AnyLink)
}

// Measure is for draws that were written as shares.
func (d *Draws) Measure(threshold float64) {
	for k := range d.totals {
		d.totals[k] = 1
	}
	d.scale(threshold)
}

func (d *Draws) scale(threshold float64) {
	clear(d.Partners)
	clear(d.Herfindahl)
	for j := range d.Cells {
		if d.Summarise {
			d.shares = resized(d.shares, d.Samples)
			d.Summaries[j] = d.summary(kernel.Shares(d.shares, d.Cell(j), d.totals, d.Partners, d.Herfindahl, threshold))
		} else {
			kernel.Shares(d.Cell(j), d.Cell(j), d.totals, d.Partners, d.Herfindahl, threshold)
		}
	}
}

// Summary describes the draws of one share.
type Summary struct {
	Mean, SD  float64
	Quantiles [3]float64 // 5%, 50% and 95%
	Positive  float64    // the share of draws
}

func (d *Draws) summary(m kernel.Moments) Summary {
	n := float64(d.Samples)
	quantiles, positive := d.IntervalWithin(d.shares, m.LeastPositive, m.Most)
	return Summary{m.Sum / n, math.Sqrt(max(m.Squares-m.Sum*m.Sum/n, 0) / (n - 1)), quantiles, float64(positive) / n}
}
