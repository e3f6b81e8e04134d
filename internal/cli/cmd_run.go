package cli

import (
	"context"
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
	env := inv.env()
	env.ReadOnly = inv.dryRun
	outcome, err := pipeline.Run(ctx, stages.All(s), pipeline.Options{
		Env:      env,
		Output:   s.Output,
		Only:     inv.stages,
		Force:    inv.force,
		KeepRuns: s.KeepRuns,
		LockWait: time.Duration(s.LockWait * float64(time.Second)),
		Seed:     s.Seed,
		Settings: s,
	})
	switch {
	case err != nil:
		return err
	case inv.dryRun: // its answer is all that was asked for, so --quiet does not hide it
		return inv.print(outcome, outcome.Summary...)
	case inv.quiet:
		return nil
	}
	return inv.print(outcome, describeOutcome(outcome)...)
}

// describeOutcome says what a run found, and where to read on.
func describeOutcome(outcome pipeline.Outcome) []string {
	lines := slices.Clone(outcome.Summary)
	if outcome.Status == "unchanged" {
		lines = []string{"Nothing new: the inputs and settings are those of run " + outcome.Run}
	}
	if report := filepath.Join(outcome.Folder, "report.html"); exists(report) {
		return append(lines, "Report: "+report)
	}
	return append(lines, "Results: "+outcome.Folder)
}
