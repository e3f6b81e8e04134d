package stages

import (
	"context"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/version"
	"tradeurn/pipeline"
	"tradeurn/reports"
)

func reportStage(s settings.Settings) pipeline.Stage {
	about := reports.About{Report: s.Stages.Report, Version: version.Number, Seed: s.Seed}
	return pipeline.Stage{
		Name: "report", Disabled: !about.Enabled, Presents: true, Settings: about,
		Needs: []string{"ingest", "changes"}, Uses: []string{"facts", "estimate", "forecast", "scenarios", "backtest", "abc"},
		Run: func(ctx context.Context, job *pipeline.Job) (err error) {
			about.Notices = job.Earlier
			job.Files, err = reports.Build(ctx, job.Input, about, job.Pool("drawing figures"))
			return err
		},
	}
}
