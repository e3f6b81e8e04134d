package stages

import (
	"context"

	"tradeurn/internal/settings"
	"tradeurn/internal/stage"
	"tradeurn/internal/version"
	"tradeurn/reports"
)

func reportStage(s settings.Settings) stage.Stage {
	about := reports.About{Report: s.Stages.Report, Version: version.Number, Seed: s.Seed}
	return stage.Stage{
		Name: "report", Disabled: !about.Enabled, Presents: true, Settings: about,
		Needs: []string{"ingest", "changes"}, Uses: []string{"facts", "estimate", "forecast", "scenarios", "backtest", "abc"},
		Run: func(ctx context.Context, job *stage.Job) (err error) {
			about.Notices = job.Earlier
			job.Files, err = reports.Build(ctx, job.Input, about, job.Pool("drawing figures"))
			return err
		},
	}
}
