package probability

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
)

// absentFraction is how much smaller than a link "no link" is taken to be. In data without values every link has one
// weight, so the smallest flow and share cannot stand for it. A missing link then starts with this fraction of that
// weight; and in any data the automatic ξ is at most this fraction of an even row's share. It is a convention, on
// which s depends.
const absentFraction = 0.01

// BinaryFit estimates s from which links a target year has, whatever their values, by maximising the paper's
// equation 5 (Section 2). The urns start with a prior year's flows. The paper gives that likelihood, but fits only
// the shares.
type BinaryFit struct {
	Threshold float64 // ξ: a link is present if its share reaches this

	prior, target network.Matrix
	floor         float64 // the starting weight of a link that the prior year lacks
	middle        float64 // the s around which the curves are computed
}

// ThresholdError says that a threshold is too high for every row's probability to be exact.
type ThresholdError struct {
	Highest float64 // the highest threshold that the number of nodes allows
}

func (e ThresholdError) Error() string {
	return fmt.Sprintf("the threshold must be at most %.3g", e.Highest)
}

// NewBinaryFit takes two years' flows among the same nodes; the prior year has at least one. A threshold of 0 stands
// for the target's smallest share, or 0.01 / n if that is less. The only error is a ThresholdError.
func NewBinaryFit(prior, target network.Matrix, threshold float64) (BinaryFit, error) {
	n := float64(target.N)
	if threshold*n > widestInversion {
		return BinaryFit{}, ThresholdError{Highest: widestInversion / n}
	}
	if threshold == 0 {
		threshold = min(target.Shares().SmallestPositive(), absentFraction/n)
	}

	floor := prior.SmallestPositive()
	if IsBinary(prior) {
		floor *= absentFraction
	}
	return BinaryFit{
		Threshold: threshold,
		prior:     prior,
		target:    target,
		floor:     floor,
		// The geometric mean of a missing link's weight and an average urn's.
		middle: math.Sqrt(floor * floats.Sum(prior.Cells) / n),
	}, nil
}

// IsBinary reports whether all flows have the same value, so that they only tell who trades with whom.
func IsBinary(flows network.Matrix) bool { return floats.Max(flows.Cells) == flows.SmallestPositive() }

// Row returns the likelihood of exporter i's links, or nil if it has none in the target year.
// It may be called from several goroutines.
func (f BinaryFit) Row(i int) *Curve {
	if floats.Sum(f.target.Row(i)) == 0 {
		return nil
	}
	weights := make([]float64, f.target.N)
	links := make([]bool, f.target.N)
	for j, flow := range f.target.Row(i) {
		if j != i {
			weights[j] = max(f.prior.At(i, j), f.floor)
			links[j] = flow > 0
		}
	}
	return rowCurve(weights, links, f.Threshold, f.middle)
}

// Joint returns the likelihood of an s that is common to the rows. Those that are nil are left out.
func (f BinaryFit) Joint(rows []*Curve) *Curve {
	joint := &Curve{middle: f.middle}
	for _, row := range rows {
		if row != nil {
			floats.Add(joint.logLikelihoods[:], row.logLikelihoods[:])
		}
	}
	return joint
}
