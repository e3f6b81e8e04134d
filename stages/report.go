package stages

import (
	"context"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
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
		Check: func(source table.Source) error {
			_, err := focusNotice(source, about.Focus)
			return err
		},
		Run: func(ctx context.Context, job *pipeline.Job) error {
			return runReport(ctx, job, about)
		},
	}
}

func runReport(ctx context.Context, job *pipeline.Job, about reports.About) error {
	notice, err := focusNotice(job.Input, about.Focus)
	if err != nil {
		return err
	}
	if notice != "" {
		job.Noticef("%s", notice)
	}
	about.Notices = job.Earlier
	files, err := reports.Build(ctx, job.Input, about, job.Pool("drawing figures"))
	if err != nil {
		return err
	}
	job.Files = files
	return nil
}

// focusNotice is empty unless the page cannot open on the economy that the setting names.
func focusNotice(source table.Source, focus string) (string, error) {
	if groups.IsAutomatic(focus) {
		return "", nil
	}
	flows, err := results.LoadPanel(source)
	if err != nil {
		return "", err
	}
	years, err := table.Load[results.Year](source)
	if err != nil {
		return "", err
	}
	economies, err := table.Load[results.Country](source)
	if err != nil {
		return "", err
	}
	briefed := groups.Briefed(results.WithoutStrays(flows, years), results.LastComplete(years))
	_, notice, err := groups.Focus(focus, economies, briefed)
	return notice, err
}
