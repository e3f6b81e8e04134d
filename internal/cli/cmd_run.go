package cli

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"time"

	"tradeurn/config"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

func runPipeline(ctx context.Context, inv *invocation) error {
	s, err := config.Load(inv.sources)
	if err != nil {
		return err
	}
	outcome, err := pipeline.Run(ctx, stages.All(s), pipeline.Options{
		Env: inv.env(inv.dryRun), Output: s.Output, Only: inv.stages, Force: inv.force,
		KeepRuns: s.KeepRuns, LockWait: time.Duration(s.LockWait * float64(time.Second)), Seed: s.Seed, Settings: s,
	})
	switch {
	case err != nil:
		return err
	case inv.dryRun:
		return inv.print(outcome, outcome.Summary...)
	case inv.quiet:
		return nil
	}
	where, lines := "Results: "+outcome.Folder, outcome.Summary
	if report := filepath.Join(outcome.Folder, "report.html"); exists(report) {
		where = "Report: " + report
	}
	if outcome.Status == "unchanged" {
		lines = []string{"Nothing new: the inputs and settings are those of run " + outcome.Run}
	}
	return inv.print(outcome, append(slices.Clone(lines), where)...)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
