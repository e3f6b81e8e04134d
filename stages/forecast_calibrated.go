package stages

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"tradeurn/internal/data/results"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/forecast/summary"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// checkMemory refuses more samples than the calibrated model can hold, if it is to run. The paper's forecast keeps no
// draws, so it has no such limit.
func (f forecast) checkMemory(origin forecastOrigin) error {
	willRun := slices.ContainsFunc(f.Horizons, origin.canFit)
	mostSamples := ensemble.MostSamples(len(origin.nodes))
	if willRun && f.Samples > mostSamples {
		return fault.Usagef("stages.forecast.samples is %d, but the calibrated model holds an exporter's draws in "+
			"memory; use at most %d, or set stages.forecast.horizons to []", f.Samples, mostSamples)
	}
	return nil
}

func (o forecastOrigin) canFit(horizon int) bool {
	return calibrated.CanFit(o.Years, o.year, horizon)
}

// horizonModel is the calibrated model for a number of years ahead.
type horizonModel struct {
	*calibrated.Model
	horizon int
}

// fitCalibrated returns a model for each horizon that the data allows, and gives notice of the others.
func (f forecast) fitCalibrated(ctx context.Context, job *pipeline.Job, origin forecastOrigin) ([]horizonModel, error) {
	var horizons []int
	for _, horizon := range f.Horizons {
		if origin.canFit(horizon) {
			horizons = append(horizons, horizon)
		} else {
			job.Noticef("The calibrated forecast %s ahead is skipped: it needs at least %d years in a row up to %d.",
				phrase.Count(horizon, "year"), calibrated.FewestSteps+horizon, origin.year)
		}
	}
	if len(horizons) == 0 {
		return nil, nil
	}
	if jumps := calibrated.CoverageJumps(origin.Panel, origin.year, slices.Max(horizons)); len(jumps) > 0 {
		job.Noticef("Coverage jumps in %s, among the years that the calibrated model learns from. "+
			"It takes such jumps for trade, so its forecasts can be far too wide or lopsided.", phrase.Years(jumps))
	}

	// The paper's forecast runs beside the fit, and reports the progress.
	silent := parallel.Pool{Workers: job.Workers}
	fits, err := calibrated.NewLearner(origin.Panel, origin.year, horizons).Fit(ctx, origin.year, horizons, silent)
	if err != nil {
		return nil, err
	}
	models := make([]horizonModel, len(fits))
	for k, model := range fits {
		models[k] = horizonModel{Model: model, horizon: horizons[k]}
	}
	return models, nil
}

// calibratedWorker is the memory for one exporter's draws, which is too large to allocate for each.
type calibratedWorker struct {
	draws     ensemble.Draws
	simulator calibrated.Simulator
}

// addCalibrated adds a run for each model.
func (f forecast) addCalibrated(
	ctx context.Context, job *pipeline.Job, models []horizonModel, rows *forecastRows,
) error {
	origin := rows.origin
	workers := sync.Pool{New: func() any {
		return &calibratedWorker{draws: ensemble.Draws{Summarise: true}}
	}}
	for _, model := range models {
		run := results.ForecastRun{
			Model:     results.Calibrated,
			Horizon:   model.horizon,
			Origin:    origin.year,
			Samples:   f.Samples,
			Threshold: math.NaN(),
		}
		pool := job.Pool(fmt.Sprint("the forecast for ", origin.year+model.horizon))
		err := rows.addRun(ctx, pool, run, func(i int) (summary.Exporter, error) {
			worker := workers.Get().(*calibratedWorker)
			defer workers.Put(worker)

			row := model.Row(origin.nodes[i])
			stream := sampling.NewStream(f.Seed, results.Calibrated, model.horizon, origin.codes[i], origin.year)
			worker.simulator.Draw(&worker.draws, row, f.Samples, stream)
			return summary.OfDraws(&worker.draws, row.Actual), nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
