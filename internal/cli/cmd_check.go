package cli

import (
	"context"
	"fmt"
	"log/slog"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// checksShown is how many findings of one kind are printed as text. JSON has them all.
const checksShown = 10

func checkCommand() command {
	return command{
		name:      "check",
		arguments: "[FILE...]",
		purpose:   "Say how files are read, and what looks wrong in them or in the settings",
		details: `Reads the files as a run would, and says what it took for years, economies, values and their unit.
It lists what looks wrong, such as an unknown country or a year with too few reporters, and tries
the settings against the data. It writes and downloads nothing, so it is the place to start.

With no FILE, pipeline.yaml says what to read.`,
		examples: `  tradeurn check *.csv
  tradeurn check trade.xlsx --set stages.ingest.unit=thousands   its values are in thousands
  tradeurn check --config oil.yaml --log-format json             every finding, for a script`,
		flags: settingFlags,
		run:   runCheck,
	}
}

// runCheck runs the ingest stage in memory, and the other stages' checks of their settings against its data.
// It prints how the files were read, and the findings, even if it fails, since they are what explains a failure.
func runCheck(ctx context.Context, inv *invocation) error {
	s, err := inv.loadSettings()
	if err != nil {
		return err
	}
	all := inv.watched(stages.All(s))
	env := inv.env()
	env.Log = slog.New(slog.DiscardHandler) // the findings are printed below
	job, failure := ingestInMemory(ctx, all, env)
	if len(job.Tables) == 0 {
		return failure
	}

	ingested := table.Of(job.Tables...)
	var skipped []string
	if failure == nil {
		skipped, failure = checkSettings(all, ingested)
	}
	var notices []pipeline.Notice
	if failure == nil {
		notices, failure = stages.Notices(s, ingested)
	}
	if inv.quiet {
		return failure
	}
	printErr := inv.printChecks(slices.Concat(job.Summary, skipped), notices, ingested)
	if failure != nil {
		return failure
	}
	return printErr
}

// checkSettings returns a sentence for each stage that the data is too little for.
func checkSettings(all []pipeline.Stage, ingested pipeline.Tables) (skipped []string, err error) {
	isSkipped := map[string]bool{}
	for _, s := range all {
		if s.Disabled {
			continue
		}
		err := checkStage(s, ingested, isSkipped)
		if fault.IsUnfit(err) {
			isSkipped[s.Name] = true
			why := strings.TrimSuffix(err.Error(), ".")
			skipped = append(skipped, fmt.Sprintf("A run would skip the stage %s: %s.", s.Name, why))
		} else if err != nil {
			return skipped, err
		}
	}
	return skipped, nil
}

func checkStage(s pipeline.Stage, ingested pipeline.Tables, isSkipped map[string]bool) error {
	for _, need := range s.Needs {
		if isSkipped[need] {
			return fault.Unfitf("it needs %s", need)
		}
	}
	if s.Check == nil {
		return nil
	}
	return s.Check(ingested)
}

func (inv *invocation) printChecks(summary []string, notices []pipeline.Notice, ingested pipeline.Tables) error {
	checks, err := table.Load[results.Check](ingested)
	if err != nil {
		return err
	}
	readings, err := loadReadings(ingested)
	if err != nil {
		return err
	}
	asJSON := map[string]any{
		"summary": append([]string{}, summary...), // [] in JSON, not null
		"files":   readingsAsJSON(readings),
		"checks":  checksAsJSON(checks),
		"notices": append([]pipeline.Notice{}, notices...),
	}
	findings := checksAsText(checks)
	for _, notice := range notices {
		findings = append(findings, "warning: "+notice.Stage+": "+notice.Message)
	}
	paragraphs := slices.Concat([][]string{summary}, readingsAsText(readings), [][]string{findings})
	return inv.print(asJSON, joinParagraphs(paragraphs)...)
}

// joinParagraphs puts an empty line between those that have lines.
func joinParagraphs(paragraphs [][]string) []string {
	var lines []string
	for _, paragraph := range paragraphs {
		if len(lines) > 0 && len(paragraph) > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, paragraph...)
	}
	return lines
}

func checksAsText(checks []results.Check) []string {
	var lines []string
	for _, group := range results.GroupChecks(checks) {
		prefix := group[0].Severity + ": " + group[0].Check + ": "
		for _, check := range group[:min(len(group), checksShown)] {
			lines = append(lines, prefix+check.Message)
		}
		if hidden := len(group) - checksShown; hidden > 0 {
			lines = append(lines, fmt.Sprintf("%sand %d more; --log-format json lists them all", prefix, hidden))
		}
	}
	return lines
}

func checksAsJSON(checks []results.Check) []map[string]any {
	findings := []map[string]any{} // [] in JSON, not null
	for _, check := range checks {
		findings = append(findings, map[string]any{
			"severity": check.Severity,
			"check":    check.Check,
			"year":     zeroAsNull(check.Year),
			"country":  zeroAsNull(check.Country),
			"message":  check.Message,
			"value":    undefinedAsNull(check.Value),
			"share":    undefinedAsNull(check.Share),
		})
	}
	return findings
}

func undefinedAsNull(x float64) any {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return x
}

func zeroAsNull[T comparable](value T) any {
	var zero T
	if value == zero {
		return nil
	}
	return value
}
