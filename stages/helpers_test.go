package stages_test

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// outcome is what stages made, in memory.
type outcome struct {
	t       *testing.T
	tables  []table.Table
	files   map[string][]byte
	notices []pipeline.Notice
}

// execute runs ingest and the named stages. Settings are KEY=VALUE under stages.
func execute(t *testing.T, input string, names []string, set ...string) (outcome, error) {
	t.Helper()
	sources := config.Sources{Input: []string{input}, Set: []string{"stages.ingest.settle_seconds=0"}}
	for _, setting := range set {
		sources.Set = append(sources.Set, "stages."+setting)
	}
	s, err := config.Load(sources)
	testkit.OK(t, err)
	made := outcome{t: t}
	for _, step := range stages.All(s) {
		if step.Name != "ingest" && !slices.Contains(names, step.Name) {
			continue
		}
		job := &pipeline.Job{Env: pipeline.Env{Workers: 2}, Input: table.Of(made.tables...), Earlier: made.notices}
		if err := runAlone(t.Context(), step, job); err != nil {
			return made, err
		}
		made.tables = append(made.tables, job.Tables...)
		made.notices = append(made.notices, job.Notices...)
		made.files = job.Files
	}
	return made, nil
}

// runAlone runs a stage silently, without a pipeline.
func runAlone(ctx context.Context, step pipeline.Stage, job *pipeline.Job) error {
	job.Stage = step.Name
	job.Log = slog.New(slog.DiscardHandler)
	if step.Sources != nil {
		sources, err := step.Sources(ctx, job.Env)
		if err != nil {
			return err
		}
		job.Sources = sources
	}
	return step.Run(ctx, job)
}

func mustExecute(t *testing.T, input string, names []string, set ...string) outcome {
	t.Helper()
	made, err := execute(t, input, names, set...)
	testkit.OK(t, err)
	return made
}

func rowsOf[T table.Row](made outcome) []T {
	made.t.Helper()
	rows, err := table.Load[T](table.Of(made.tables...))
	testkit.OK(made.t, err)
	return rows
}

// flows writes the flows as "2020 USA>CAN 1.5", with * after a mirrored one.
func (made outcome) flows() string {
	var lines []string
	for _, f := range rowsOf[results.Flow](made) {
		line := fmt.Sprintf("%d %s>%s %.9g", f.Year, f.Exporter, f.Importer, f.Value)
		if f.Origin == results.Mirror {
			line += "*"
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, ", ")
}

func (made outcome) checks() string {
	var text strings.Builder
	for _, c := range rowsOf[results.Check](made) {
		fmt.Fprintf(&text, "%s %s %d %s: %s\n", c.Severity, c.Check, c.Year, c.Country, c.Message)
	}
	return text.String()
}

// folder writes pairs of names and contents.
func folder(t *testing.T, files ...string) string {
	dir := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		testkit.WriteFile(t, dir, pair[0], pair[1])
	}
	return dir
}
