package cli

import (
	"math"
	"path/filepath"
	"slices"

	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// excerpt is the first lines of a stage's summary.
type excerpt struct {
	stage string
	lines int
}

const (
	everyLine = math.MaxInt
	// plainFigures are the median's error, the gain over the best rival, and the coverage, at the first horizon.
	plainFigures = 3
)

// headlines are what a run prints: what was read, what is new, how far to trust a forecast and what to expect, and the
// model's estimate.
var headlines = []excerpt{
	{stage: "ingest", lines: everyLine},
	{stage: "changes", lines: everyLine},
	{stage: "backtest", lines: plainFigures},
	{stage: "outlook", lines: everyLine},
	{stage: "backtest_outlook", lines: 1},
	{stage: "estimate", lines: 1},
}

// describeOutcome says what a run found, and where to read on. The stages that were asked about say all they have.
func describeOutcome(outcome pipeline.Outcome, askedAbout []string) []string {
	lines := []string{"Nothing new: the inputs and settings are those of run " + outcome.Run}
	if outcome.Status != "unchanged" {
		lines = chooseFindings(outcome.ByStage, askedAbout)
		if rest := len(outcome.Summary) - len(lines); rest > 0 {
			index := filepath.Join(filepath.Dir(outcome.Folder), "index.html")
			lines = append(lines, "The full summary, with "+phrase.Count(rest, "more line")+": "+index)
		}
	}
	if report := filepath.Join(outcome.Folder, "report.html"); exists(report) {
		return append(lines, "Report: "+report)
	}
	return append(lines, "Results: "+outcome.Folder)
}

func chooseFindings(byStage map[string][]string, askedAbout []string) []string {
	excerpts := slices.Clone(headlines)
	for _, stage := range askedAbout {
		at := slices.IndexFunc(excerpts, func(e excerpt) bool { return e.stage == stage })
		if at < 0 {
			excerpts = append(excerpts, excerpt{stage: stage, lines: everyLine})
		} else {
			excerpts[at].lines = everyLine
		}
	}
	var lines []string
	for _, e := range excerpts {
		summary := byStage[e.stage]
		lines = append(lines, summary[:min(len(summary), e.lines)]...)
	}
	return lines
}
