package backtest

import (
	"math"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
)

// sizeClasses divide flows by their share at the origin. A class runs up to the least share of the next.
var sizeClasses = [...]struct {
	name  string
	least float64
}{
	{"none", 0},
	{"below 0.01%", math.SmallestNonzeroFloat64},
	{"0.01% to 0.1%", 1e-4},
	{"0.1% to 1%", 1e-3},
	{"1% to 10%", 1e-2},
	{"10% and more", 1e-1},
}

// firstLarge is the class from which overall coverage and the PIT are counted: shares of 0.001 and more. Among all
// flows, the many absent ones would rule both, and any forecast that leaves them at 0 would seem to cover well.
const firstLarge = 3

// sizeOf returns the index of a share's class.
func sizeOf(share float64) int {
	size := 0
	for size+1 < len(sizeClasses) && share >= sizeClasses[size+1].least {
		size++
	}
	return size
}

// sums adds up scores over flows. Counts are real numbers, since sums are added with weights.
type sums struct {
	flows       float64 // how many were scored
	crps        float64 // in shares of an exporter's sales
	medianError float64 // the absolute error of the median, in the same unit
	brier       float64 // for the chance of a link

	covered50, covered80, covered90 float64 // how many lay in the central interval of that level

	weightedCRPS        float64 // each CRPS times the exporter's share of world trade at the origin
	weightedMedianError float64 // the same for the median's error
	value               float64 // the flows' share of world trade at the origin
	coveredValue        float64 // the same for those that lay in the 90% interval
}

// add adds other, times a weight.
func (s *sums) add(other sums, weight float64) {
	s.flows += weight * other.flows
	s.crps += weight * other.crps
	s.medianError += weight * other.medianError
	s.brier += weight * other.brier
	s.covered50 += weight * other.covered50
	s.covered80 += weight * other.covered80
	s.covered90 += weight * other.covered90
	s.weightedCRPS += weight * other.weightedCRPS
	s.weightedMedianError += weight * other.weightedMedianError
	s.value += weight * other.value
	s.coveredValue += weight * other.coveredValue
}

// tally holds the scores of one model's forecasts, for one or more rows. A row is one exporter from one origin.
type tally struct {
	rows    float64
	trade   float64 // the sum of the rows' shares of world trade at the origin
	bySize  [len(sizeClasses)]sums
	largest sums        // of the flows that are among the LargestFlows; they are in bySize too
	pit     scoring.PIT // of the large flows

	// How many rows had their number of partners, and their Σ share², in the 90% interval.
	partnersCovered, herfindahlCovered float64
}

// add adds other, times a weight.
func (t *tally) add(other *tally, weight float64) {
	t.rows += weight * other.rows
	t.trade += weight * other.trade
	t.partnersCovered += weight * other.partnersCovered
	t.herfindahlCovered += weight * other.herfindahlCovered
	for size := range t.bySize {
		t.bySize[size].add(other.bySize[size], weight)
	}
	t.largest.add(other.largest, weight)
	for bin, count := range other.pit {
		t.pit[bin] += weight * count
	}
}

// all sums every flow.
func (t *tally) all() sums { return t.from(0) }

// large sums the flows on which coverage is judged.
func (t *tally) large() sums { return t.from(firstLarge) }

// from sums the flows of a class and of all larger ones.
func (t *tally) from(size int) sums {
	var total sums
	for _, class := range t.bySize[size:] {
		total.add(class, 1)
	}
	return total
}

// flowOutcome is what became of one share.
type flowOutcome struct {
	before, after float64 // the share at the origin, and in the target year
	weight        float64 // the exporter's share of world exports at the origin
	isLargest     bool    // whether it is among the origin's LargestFlows
}

// addFlow scores the sorted draws of one share, of which those from threshold up count as a link.
func (t *tally) addFlow(sorted []float64, threshold float64, flow flowOutcome) {
	staysAbsent := flow.before == 0 && flow.after == 0 && sorted[len(sorted)-1] == 0
	if staysAbsent { // every error is 0, and every interval holds
		none := &t.bySize[0]
		none.flows++
		none.covered50++
		none.covered80++
		none.covered90++
		return
	}
	crps := scoring.CRPS(sorted, flow.after)
	medianError := math.Abs(ranking.Quantile(sorted, 0.5) - flow.after)
	covered90 := descriptive.Indicator(scoring.Covers(sorted, 0.9, flow.after))
	value := flow.weight * flow.before
	scores := sums{
		flows:               1,
		crps:                crps,
		medianError:         medianError,
		brier:               scoring.Brier(sorted, threshold, flow.after > 0),
		covered50:           descriptive.Indicator(scoring.Covers(sorted, 0.5, flow.after)),
		covered80:           descriptive.Indicator(scoring.Covers(sorted, 0.8, flow.after)),
		covered90:           covered90,
		weightedCRPS:        flow.weight * crps,
		weightedMedianError: flow.weight * medianError,
		value:               value,
		coveredValue:        value * covered90,
	}

	size := sizeOf(flow.before)
	t.bySize[size].add(scores, 1)
	if flow.isLargest {
		t.largest.add(scores, 1)
	}
	if size >= firstLarge {
		t.pit.Add(sorted, flow.after)
	}
}
