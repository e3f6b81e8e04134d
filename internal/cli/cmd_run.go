package cli

import (
	"context"
	"slices"
	"time"

	"tradeurn/pipeline"
	"tradeurn/stages"
)

func runCommand() command {
	return command{
		name:      "run",
		arguments: "[FILE...]",
		purpose:   "Analyse trade files, and write tables, figures and a report (the default)",
		details: `Reads the files, checks them, measures the trade network, fits the model and forecasts. The results
appear in out/latest: start with report.html. A second run repeats only what new data or settings
change.

A FILE may also be a folder or a pattern such as 'data/*.csv'. "demo" is invented data to try things
on, and "imf" downloads the IMF's trade statistics. With no FILE, pipeline.yaml says what to read.`,
		examples: `  tradeurn run trade.csv
  tradeurn run trade.csv --set stages.ingest.unit=dollars     its values are dollars, not millions
  tradeurn run data/ -o kenya --set stages.report.focus=KEN   a report that opens on Kenya
  tradeurn run trade.csv --stages facts,report                describe the network; no forecasts
  tradeurn run --dry-run                                      what would be computed, and why`,
		flags: append([]string{"stages", "force", "dry-run"}, settingFlags...),
		run:   runPipeline,
	}
}

func runPipeline(ctx context.Context, inv *invocation) error {
	s, err := inv.loadSettings()
	if err != nil {
		return err
	}
	all := inv.watched(stages.All(s))
	if s.Stages.Ingest.Synthetic() && !inv.namesDemo() {
		guardRealResults(&all[0], s.Output)
	}
	env := inv.env()
	env.ReadOnly = inv.dryRun
	outcome, err := pipeline.Run(ctx, all, pipeline.Options{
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
	askedAbout := slices.Clone(inv.stages)
	if len(s.Stages.Events.List) > 0 {
		askedAbout = append(askedAbout, "events")
	}
	return inv.print(outcome, describeOutcome(outcome, askedAbout)...)
}
