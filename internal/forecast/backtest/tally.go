package backtest

import (
	"math"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
)

// Levels are those of the intervals whose coverage is counted.
var Levels = [3]float64{0.5, 0.8, 0.9}

// Sizes names the classes of flows by their share at the origin.
var Sizes = [...]string{"none", "below 0.01%", "0.01% to 0.1%", "0.1% to 1%", "1% to 10%", "10% and more"}

// firstCovered is the class from which overall coverage and the PIT are counted: shares of 0.001 and more.
const firstCovered = 3

func sizeOf(share float64) (size int) {
	for _, bound := range [...]float64{math.SmallestNonzeroFloat64, 1e-4, 1e-3, 1e-2, 1e-1} {
		if share >= bound {
			size++
		}
	}
	return size
}

// Sums adds up scores over flows.
type Sums struct {
	Flows, CRPS, MedianError, Brier float64
	Covered                         [len(Levels)]float64
	// Weighted by trade at the origin: the exporter's for the CRPS, the flow's own for coverage.
	WeightedCRPS, Value, CoveredValue float64
}

// Add adds other, times a factor.
func (s *Sums) Add(other Sums, factor float64) {
	s.Flows += factor * other.Flows
	s.CRPS += factor * other.CRPS
	s.MedianError += factor * other.MedianError
	s.Brier += factor * other.Brier
	s.WeightedCRPS += factor * other.WeightedCRPS
	s.Value += factor * other.Value
	s.CoveredValue += factor * other.CoveredValue
	for k, covered := range other.Covered {
		s.Covered[k] += factor * covered
	}
}

// Tally holds the scores of one or more exporters' forecasts.
type Tally struct {
	Rows   float64
	BySize [len(Sizes)]Sums
	PIT    scoring.PIT
	// How many rows had their number of partners, and their concentration, inside the 90% interval.
	PartnersCovered, HerfindahlCovered float64
}

// Add adds other, times a factor.
func (t *Tally) Add(other *Tally, factor float64) {
	t.Rows += factor * other.Rows
	t.PartnersCovered += factor * other.PartnersCovered
	t.HerfindahlCovered += factor * other.HerfindahlCovered
	for size := range t.BySize {
		t.BySize[size].Add(other.BySize[size], factor)
	}
	for bin, count := range other.PIT {
		t.PIT[bin] += factor * count
	}
}

// All sums every flow.
func (t *Tally) All() Sums { return t.from(0) }

// Large sums the flows on which coverage is judged.
func (t *Tally) Large() Sums { return t.from(firstCovered) }

func (t *Tally) from(size int) (sums Sums) {
	for _, s := range t.BySize[size:] {
		sums.Add(s, 1)
	}
	return sums
}

// score adds one flow. weight is the exporter's share of world trade.
func (t *Tally) score(sorted []float64, threshold, actual, outcome, weight float64) {
	size, crps := sizeOf(actual), scoring.CRPS(sorted, outcome)
	flow := Sums{
		Flows: 1, CRPS: crps, WeightedCRPS: weight * crps, Value: weight * actual,
		MedianError: math.Abs(ranking.Quantile(sorted, 0.5) - outcome), Brier: scoring.Brier(sorted, threshold, outcome > 0),
	}
	for k, level := range Levels {
		flow.Covered[k] = descriptive.Indicator(scoring.Covers(sorted, level, outcome))
	}
	flow.CoveredValue = flow.Value * flow.Covered[len(Levels)-1]
	if t.BySize[size].Add(flow, 1); size >= firstCovered {
		t.PIT.Add(sorted, outcome)
	}
}
