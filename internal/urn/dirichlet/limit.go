package dirichlet

import (
	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/special"
	"tradeurn/internal/urn/walk"
)

// Limit is the distribution of one exporter's shares, Dirichlet(w⁰ / s) of the paper's equation 3 (Section 2),
// written as Dirichlet(Concentration · Mean).
type Limit struct {
	Mean          []float64 // w⁰ / Σ w⁰: the starting shares, whatever s is
	Concentration float64   // t = Σ w⁰ / s; the larger it is, the nearer a draw stays to Mean
	Threshold     float64   // ξ; a smaller share counts as no link
}

// Shapes returns the Dirichlet parameters, w⁰ / s.
func (l Limit) Shapes() []float64 {
	return floats.ScaleTo(make([]float64, len(l.Mean)), l.Concentration, l.Mean)
}

// marginal returns the distribution of a share with the mean m, which is Beta(t m, t (1 − m)).
func (l Limit) marginal(mean float64) special.Beta {
	return special.Beta{A: l.Concentration * mean, B: l.Concentration * max(1-mean, 0)}
}

// Cell describes the exact distribution of one share.
type Cell struct {
	SD            float64 // the standard deviation, √(m (1 − m) / (t + 1)) for the mean m
	Q05, Q50, Q95 float64 // the quantiles at 5%, 50% and 95%
	PLink         float64 // P(share ≥ ξ): one less the paper's equation 4 (Section 2)
}

// Cells returns the exact figures of every share.
func (l Limit) Cells() []Cell {
	cells := make([]Cell, len(l.Mean))
	cellOfMean := map[float64]Cell{} // quantiles are costly, and all the floored shares have the same ones
	for j, mean := range l.Mean {
		cell, seen := cellOfMean[mean]
		if !seen {
			cell = l.cell(mean)
			cellOfMean[mean] = cell
		}
		cells[j] = cell
	}
	return cells
}

func (l Limit) cell(mean float64) Cell {
	share := l.marginal(mean)
	return Cell{
		SD:    share.SD(),
		Q05:   share.Quantile(0.05),
		Q50:   share.Quantile(0.5),
		Q95:   share.Quantile(0.95),
		PLink: share.Survival(l.Threshold),
	}
}

// Herfindahl returns the exact mean of Σ share², which is (t Σ mean² + 1) / (t + 1).
func (l Limit) Herfindahl() float64 {
	return (l.Concentration*floats.Dot(l.Mean, l.Mean) + 1) / (l.Concentration + 1)
}

// Thresholded returns the shares with those below ξ set to 0, as the paper's Section 3 does with its forecast.
// A share that equals ξ but for the rounding of its row's sum is kept.
func (l Limit) Thresholded(shares []float64) []float64 {
	kept := make([]float64, len(shares))
	for j, share := range shares {
		if !walk.Below(share, l.Threshold) {
			kept[j] = share
		}
	}
	return kept
}
