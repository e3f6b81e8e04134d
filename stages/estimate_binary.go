package stages

import (
	"context"
	"errors"
	"math"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/probability"
	"tradeurn/pipeline"
)

// fitLinks adds the table reinforcement_binary: s from which links the target year has, whatever their values.
func (e estimate) fitLinks(ctx context.Context, job *pipeline.Job, d data, pair yearPair) error {
	if err := checkPairs(d, pair.targetYear, pair.nodes); err != nil {
		job.Noticef("The estimate from links is skipped: %v.", err)
		return nil
	}
	t := pair.withMatrices(d)
	threshold := float64(e.BinaryThreshold)
	fit, err := probability.NewBinaryFit(t.prior, t.target, threshold)
	if tooHigh, ok := errors.AsType[probability.ThresholdError](err); ok {
		return fault.Usagef("stages.estimate.binary_threshold is %v; with %d economies it must be at most %.3g",
			threshold, t.target.N, tooHigh.Highest)
	}
	if err != nil {
		return err
	}

	rows, err := e.binaryRows(ctx, job, fit, t.codes)
	if err != nil {
		return err
	}
	global := rows[0]
	job.Tables = append(job.Tables, table.From(rows))
	s := phrase.Significant(global.SMLE, 3)
	if d.measure != measure.Dollars {
		s = d.measure.Amount(global.SMLE)
	}
	finding := "s = " + s
	if math.IsNaN(global.SMLE) {
		finding = global.Note
	}
	job.Summaryf("Reinforcement from the links alone: %s", finding)
	return nil
}

// binaryRows returns the global row, and then one for each exporter with links in the target year.
func (e estimate) binaryRows(
	ctx context.Context, job *pipeline.Job, fit probability.BinaryFit, codes []string,
) ([]results.BinaryReinforcement, error) {
	exporters, err := parallel.Map(ctx, job.Pool("fitting links"), len(codes), func(i int) (*probability.Curve, error) {
		return fit.Row(i), nil
	})
	if err != nil {
		return nil, err
	}

	rows := []results.BinaryReinforcement{{Scope: results.Global}}
	curves := []*probability.Curve{fit.Joint(exporters)}
	for i, curve := range exporters {
		if curve != nil {
			rows = append(rows, results.BinaryReinforcement{Scope: results.PerCountry, Country: codes[i]})
			curves = append(curves, curve)
		}
	}

	err = job.Pool("reading the curves").Each(ctx, len(rows), func(k int) error {
		peak, err := curves[k].Peak(e.Level)
		if err != nil {
			return err
		}
		row := &rows[k]
		row.SMLE = peak.S
		row.SLow = peak.Low
		row.SHigh = peak.High
		row.Threshold = fit.Threshold
		if !peak.Bounded() {
			row.Note = "the links do not bound s on both sides"
		}
		return nil
	})
	return rows, err
}
