package dirichlet

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/stat/special"
)

// Start is the network from which the paper's forecast sets out.
type Start struct {
	Shares network.Matrix // the observed shares, zeros included
	// Threshold is ξ, the smallest positive share. A smaller share counts as no link.
	Threshold float64

	weights network.Matrix
	floor   float64
}

// NewStart fills the urns with the shares of the flows, as the paper does, or with the flows
// themselves, which are in the unit of s. Either way, zeros become the smallest positive entry.
func NewStart(flows network.Matrix, fromFlows bool) Start {
	shares := flows.Shares()
	start := Start{Shares: shares, Threshold: shares.SmallestPositive(), weights: shares}
	if fromFlows {
		start.weights = flows
	}
	start.floor = start.weights.SmallestPositive()
	return start
}

// Exports reports whether node i has a row to forecast.
func (st Start) Exports(i int) bool { return floats.Sum(st.Shares.Row(i)) > 0 }

// Limit returns the distribution of exporter i's shares after infinitely many reinforcements of s.
func (st Start) Limit(i int, s float64) Limit {
	mean := make([]float64, st.weights.N)
	for j, w := range st.weights.Row(i) {
		if j != i {
			mean[j] = orFloor(w, st.floor)
		}
	}
	total := simplex.Normalise(mean)
	return Limit{Mean: mean, Concentration: total / s, Threshold: st.Threshold}
}

// Limit is the distribution Dirichlet(Concentration · Mean). Its mean does not depend on s.
type Limit struct {
	Mean          []float64
	Concentration float64
	Threshold     float64
}

// Shapes returns the Dirichlet parameters.
func (l Limit) Shapes() []float64 {
	return floats.ScaleTo(make([]float64, len(l.Mean)), l.Concentration, l.Mean)
}

// Marginal returns the distribution of a share, or a sum of shares, with the given mean.
func (l Limit) Marginal(mean float64) special.Beta {
	return special.Beta{A: l.Concentration * mean, B: l.Concentration * max(1-mean, 0)}
}

// Cell is the exact distribution of one share.
type Cell struct {
	SD, Q05, Q50, Q95 float64
	PLink             float64 // P(share ≥ ξ)
}

// Cells returns the exact figures of every share.
func (l Limit) Cells() []Cell {
	cells, known := make([]Cell, len(l.Mean)), map[float64]Cell{}
	for j, mean := range l.Mean {
		cell, seen := known[mean]
		if !seen {
			d := l.Marginal(mean)
			cell = Cell{d.SD(), d.Quantile(0.05), d.Quantile(0.5), d.Quantile(0.95), d.Survival(l.Threshold)}
			known[mean] = cell
		}
		cells[j] = cell
	}
	return cells
}

// Herfindahl returns the exact mean of Σ share², (t Σ mean² + 1) / (t + 1).
func (l Limit) Herfindahl() float64 {
	return (l.Concentration*floats.Dot(l.Mean, l.Mean) + 1) / (l.Concentration + 1)
}

// Thresholded returns the shares with those below ξ set to 0. A share that equals ξ but for
// the rounding of its row's sum is kept.
func (l Limit) Thresholded(shares []float64) []float64 {
	kept := make([]float64, len(shares))
	for j, share := range shares {
		if share >= l.Threshold*(1-1e-14) {
			kept[j] = share
		}
	}
	return kept
}

// CumulativeError returns the largest standard error, in a mean of that many draws, of a
// cumulative share taken in the given order: the size of KS distance that noise alone makes.
func (l Limit) CumulativeError(order []int, samples int) float64 {
	cumulative, largest := 0.0, 0.0
	for _, j := range order {
		cumulative += l.Mean[j]
		largest = max(largest, cumulative*(1-cumulative))
	}
	return math.Sqrt(largest / (l.Concentration + 1) / float64(samples))
}

// TVError returns the size of total variation distance that noise alone makes in means of that many
// draws from the limits: half the sum of the mean absolute errors, each taken as normal but at most twice its share.
func TVError(samples int, limits ...Limit) float64 {
	total := 0.0
	for j := range limits[0].Mean {
		variance, ceiling := 0.0, 0.0
		for _, l := range limits {
			variance += l.Mean[j] * (1 - l.Mean[j]) / (l.Concentration + 1)
			ceiling += 2 * l.Mean[j]
		}
		total += min(math.Sqrt(2/math.Pi*variance/float64(samples)), ceiling)
	}
	return total / 2
}
