// Package ensemble holds one exporter's simulated rows of shares, whichever model drew them, and measures them.
//
// A model calls Resize, and then either has Normalise turn its weights into shares, or writes shares into the cells
// and calls Measure.
package ensemble

import (
	"math"
	"slices"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/ranking"
)

// AnyLink is the threshold at which every positive share is a link.
const AnyLink = math.SmallestNonzeroFloat64

// Draws is a table of shares with a cell for each market and a value for each draw. The draws of a cell lie side by
// side. The zero value is ready for Resize; its memory is reused from exporter to exporter, and serves one goroutine.
type Draws struct {
	Cells   int // the number of shares in a row
	Samples int // the number of draws

	Partners   []float64 // each draw's number of links, once measured
	Herfindahl []float64 // each draw's Σ share², once measured

	// Summarise makes measuring fill Summaries. The cells are then left as weights, which spares writing them back.
	Summarise bool
	// Summaries has an entry for each cell. It is valid only after measuring with Summarise set.
	Summaries []Summary

	// Sorter finds the quantiles. Callers may borrow it, to sort cells.
	ranking.Sorter

	values []float64 // cell after cell
	scales []float64 // for each draw, the factor that turns its values into shares
	shares []float64 // room for one cell, while it is summarised
}

// mostBytes is a round bound on the values of one Draws. Running out of memory would kill the run without a word.
const mostBytes = 4 << 30

const bytesPerValue = 8

// MostSamples returns how many draws of that many cells may be held at once.
func MostSamples(cells int) int {
	return mostBytes / bytesPerValue / cells
}

// Resize makes room. The values are then arbitrary.
func (d *Draws) Resize(cells, samples int) {
	d.Cells, d.Samples = cells, samples
	if cap(d.values) < cells*samples {
		d.values = slices.Grow(d.values[:0], cells*samples)
		preferHugePages(d.values)
	}
	d.values = d.values[:cells*samples]
	d.scales = resized(d.scales, samples)
	d.Partners = resized(d.Partners, samples)
	d.Herfindahl = resized(d.Herfindahl, samples)
	d.Summaries = resized(d.Summaries, cells)
}

func resized[T any](slice []T, n int) []T {
	return slices.Grow(slice[:0], n)[:n]
}

// Cell returns the draws of one share, in the table's own storage.
func (d *Draws) Cell(j int) []float64 {
	return d.values[j*d.Samples : (j+1)*d.Samples]
}

// Clear sets every value to 0.
func (d *Draws) Clear() {
	clear(d.values)
}

// leastTotal is the total weight below which a draw counts as empty. It is a round margin above 1e-308, where the
// inverse overflows.
const leastTotal = 1e-290

// Normalise has fill write all the weights of each cell in turn, divides every draw by its total, and measures the
// shares. A draw with no weight becomes the fallback row of shares.
func (d *Draws) Normalise(fallback []float64, fill func(j int, weights []float64)) {
	d.NormaliseWithTotals(fallback, func(j int, weights, totals []float64) {
		fill(j, weights)
		kernel.AddScaled(totals, 1, weights)
	})
}

// NormaliseWithTotals is Normalise for a fill that also adds each weight to its draw's total, which spares a pass.
func (d *Draws) NormaliseWithTotals(fallback []float64, fill func(j int, weights, totals []float64)) {
	totals := d.scales // until they are inverted, in place
	clear(totals)
	for j := range d.Cells {
		fill(j, d.Cell(j), totals)
	}

	for k, total := range totals {
		if total < leastTotal {
			d.setDraw(k, fallback)
			total = 1
		}
		totals[k] = 1 / total
	}
	d.scaleAndMeasure(AnyLink)
}

func (d *Draws) setDraw(k int, shares []float64) {
	for j, share := range shares {
		d.Cell(j)[k] = share
	}
}

// Measure measures draws that were written as shares. A share is a link if it reaches the threshold.
func (d *Draws) Measure(threshold float64) {
	for k := range d.scales {
		d.scales[k] = 1
	}
	d.scaleAndMeasure(threshold)
}

// scaleAndMeasure does both in one pass, since the table can be too large for the processor's caches. It starts from
// the last cells to be written, which are the likeliest to be in one.
func (d *Draws) scaleAndMeasure(threshold float64) {
	clear(d.Partners)
	clear(d.Herfindahl)
	for j := d.Cells - 1; j >= 0; j-- {
		cell := d.Cell(j)
		if d.Summarise {
			d.shares = resized(d.shares, d.Samples)
			moments := kernel.Shares(d.shares, cell, d.scales, d.Partners, d.Herfindahl, threshold)
			d.Summaries[j] = d.summaryOf(d.shares, moments)
		} else {
			kernel.Shares(cell, cell, d.scales, d.Partners, d.Herfindahl, threshold)
		}
	}
}

// Summary describes the draws of one share.
type Summary struct {
	Mean      float64           // as a share
	SD        float64           // the standard deviation, with n − 1 as the divisor; NaN for a single draw
	Quantiles ranking.Quantiles // of the share
	Positive  float64           // the share of the draws that are above 0, whatever the threshold of a link
}

func (d *Draws) summaryOf(shares []float64, moments kernel.Moments) Summary {
	n := float64(len(shares))
	squaredDeviations := max(moments.Squares-moments.Sum*moments.Sum/n, 0) // rounding can take it below 0
	quantiles, positive := d.IntervalWithin(shares, moments.LeastPositive, moments.Largest)
	return Summary{
		Mean:      moments.Sum / n,
		SD:        math.Sqrt(squaredDeviations / (n - 1)),
		Quantiles: quantiles,
		Positive:  float64(positive) / n,
	}
}
