package stages

import (
	"context"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/version"
	"tradeurn/pipeline"
	"tradeurn/reports"
)

// reportStage makes the page and its figures from whichever stages are in the run.
// It declares no Reads, since it takes all their tables and their notices too.
func reportStage(s settings.Settings) pipeline.Stage {
	about := reports.About{Report: s.Stages.Report, Version: version.Number, Seed: s.Seed}
	shown := []string{
		"facts", "estimate", "forecast", "scenarios", "backtest", "backtest_outlook", "outlook", "events", "abc",
	}
	return pipeline.Stage{
		Name:     "report",
		Disabled: !about.Enabled,
		Needs:    []string{"ingest", "groups", "changes"},
		Uses:     shown,
		Settings: about,
		Presents: true,
		Run: func(ctx context.Context, job *pipeline.Job) error {
			return runReport(ctx, job, about)
		},
	}
}

func runReport(ctx context.Context, job *pipeline.Job, about reports.About) error {
	about.Notices = job.Earlier
	files, err := reports.Build(ctx, job.Input, about, job.Pool("drawing figures"))
	if err != nil {
		return err
	}
	job.Files = files
	return nil
}
