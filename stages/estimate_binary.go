package stages

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/probability"
	"tradeurn/pipeline"
)

// In data without values every link has one weight, so the smallest flow and share cannot stand for "no link".
// A missing link then starts with this share of that weight, and ξ is at most this share of an even row's cell.
const binaryFraction = 0.01

func hasNoValues(m network.Matrix) bool { return floats.Max(m.Cells) == m.SmallestPositive() }

// binary fits s to which links the target year has, from the prior year's weights.
func (e estimate) binary(ctx context.Context, job *pipeline.Job, t transition) ([]results.BinaryReinforcement, error) {
	n, floor, threshold := float64(t.target.N), t.floors.Prior, float64(e.BinaryThreshold)
	if hasNoValues(t.prior) {
		floor *= binaryFraction
	}
	if threshold == 0 {
		threshold = min(t.target.Shares().SmallestPositive(), binaryFraction/n)
	} else if threshold*n > 0.9 {
		return nil, fault.Usagef("stages.estimate.binary_threshold is %v; with %v economies it must be at most %.3g", threshold, n, 0.9/n)
	}
	scale := math.Sqrt(floor * floats.Sum(t.prior.Cells) / n) // between a missing link's weight and a whole urn's
	curves, err := parallel.Map(ctx, job.Pool("fitting links"), t.target.N, func(i int) (*probability.Curve, error) {
		if floats.Sum(t.target.Row(i)) == 0 {
			return nil, nil
		}
		weights, links := make([]float64, t.target.N), make([]bool, t.target.N)
		for j, flow := range t.target.Row(i) {
			if j != i {
				weights[j], links[j] = max(t.prior.At(i, j), floor), flow > 0
			}
		}
		return new(probability.RowCurve(weights, links, threshold, scale)), nil
	})
	if err != nil {
		return nil, err
	}
	var joint probability.Curve
	rows, own := []results.BinaryReinforcement{{Scope: results.Global}}, []*probability.Curve{&joint}
	for i, curve := range curves {
		if curve != nil {
			floats.Add(joint[:], curve[:])
			rows, own = append(rows, results.BinaryReinforcement{Scope: results.PerCountry, Country: t.codes[i]}), append(own, curve)
		}
	}
	return rows, job.Pool("reading the curves").Each(ctx, len(rows), func(k int) error {
		peak, err := own[k].Peak(scale, e.Level)
		if rows[k].SMLE, rows[k].SLow, rows[k].SHigh, rows[k].Threshold = peak.S, peak.Low, peak.High, threshold; peak.OnBound {
			rows[k].SMLE, rows[k].Note = math.NaN(), "the links do not bound s on both sides"
		}
		return err
	})
}
