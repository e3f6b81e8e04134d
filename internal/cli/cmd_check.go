package cli

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/stages"
)

// checksShown is how many findings of one kind are printed as text. JSON has them all.
const checksShown = 10

// runCheck runs the ingest stage in memory, and the other stages' checks of their settings against its data.
func runCheck(ctx context.Context, inv *invocation) error {
	s, err := config.Load(inv.sources)
	if err != nil {
		return err
	}
	all, env := stages.All(s), inv.env(true)
	env.Log = slog.New(slog.DiscardHandler) // the findings are printed below
	job, failure := ingestInMemory(ctx, all[0], env)
	if len(job.Tables) == 0 {
		return failure
	}
	ingested := table.Of(job.Tables...)
	for _, later := range all[1:] {
		if failure == nil && !later.Disabled && later.Check != nil {
			failure = later.Check(ingested)
		}
	}
	checks, err := table.Load[results.Check](ingested)
	if err != nil || inv.quiet {
		return cmp.Or(failure, err)
	}
	return cmp.Or(failure, inv.printChecks(job.Summary, checks))
}

func (inv *invocation) printChecks(summary []string, checks []results.Check) error {
	lines, findings := summary, []map[string]any{}
	for _, group := range results.GroupChecks(checks) {
		for i, check := range group {
			findings = append(findings, map[string]any{
				"severity": check.Severity, "check": check.Check, "year": orNull(check.Year), "country": orNull(check.Country), "message": check.Message,
			})
			if i < checksShown {
				lines = append(lines, fmt.Sprintf("%s: %s: %s", check.Severity, check.Check, check.Message))
			} else if i == checksShown {
				lines = append(lines, fmt.Sprintf("%s: %s: and %d more; --log-format json lists them all", check.Severity, check.Check, len(group)-i))
			}
		}
	}
	return inv.print(map[string]any{"summary": summary, "checks": findings}, lines...)
}

func orNull[T comparable](value T) any {
	var zero T
	if value == zero {
		return nil
	}
	return value
}
