// Package stages holds the steps of the analysis, one to a file. A stage reads its settings and Arrow tables, calls
// the mathematics, and gives Arrow tables and notices. Statistics and judgements live below it, in internal/, where
// they can be tested without a pipeline.
//
// It may import any package but internal/cli.
package stages

import (
	"context"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/pipeline"
)

// All returns every stage, each after those that it takes results from. The first is ingest.
// To add a stage of your own, append it.
func All(s config.Settings) []pipeline.Stage {
	all := []pipeline.Stage{
		ingestStage(s),
		groupsStage(s),
		factsStage(s),
		estimateStage(s),
		forecastStage(s),
		scenariosStage(s),
		backtestStage(s),
		backtestOutlookStage(s),
		outlookStage(s),
		eventsStage(s),
		abcStage(s),
		changesStage(),
		reportStage(s),
	}
	fits := new(calibrated.SharedFits)
	for i := range all {
		all[i].Run = sharing(fits, all[i].Run)
	}
	if s.Stages.Ingest.Synthetic() {
		for i := range all {
			all[i].Run = markingSynthetic(all[i].Run)
		}
	}
	return all
}

// runFunc is the type of a stage's Run.
type runFunc = func(context.Context, *pipeline.Job) error

// sharing lets run use the calibrated models that other stages have fitted, which changes no result.
func sharing(fits *calibrated.SharedFits, run runFunc) runFunc {
	return func(ctx context.Context, job *pipeline.Job) error {
		return run(fits.Within(ctx), job)
	}
}

// markingSynthetic marks every table that run makes, so that none can be taken for real data.
func markingSynthetic(run runFunc) runFunc {
	return func(ctx context.Context, job *pipeline.Job) error {
		err := run(ctx, job)
		for i, made := range job.Tables {
			job.Tables[i] = made.Marked(results.SyntheticMark)
		}
		return err
	}
}
