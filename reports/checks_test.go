package reports

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// findings makes n findings of one check, whose messages count from 1 and whose years count back from 2004.
func findings(severity, check string, n int) []results.Check {
	var rows []results.Check
	for i := range n {
		message := fmt.Sprintf("%s %d.", check, i+1)
		rows = append(rows, results.Check{Severity: severity, Check: check, Year: 2004 - i, Message: message})
	}
	return rows
}

func warnings(check string, n int) []results.Check { return findings(results.Warning, check, n) }

func (f *fixture) withWarnings() *fixture {
	set(f, slices.Concat(warnings("conflict", 2), warnings("suspect_unit", 1), findings(results.Info, "unit", 1))...)
	return f
}

func TestTrustFollowsTheWarnings(t *testing.T) {
	for _, test := range []struct {
		name      string
		checks    []results.Check
		synthetic bool
		class     string
		lines     []string
	}{
		{
			name:   "only notes",
			checks: findings(results.Info, "suspect_unit", 1),
			class:  "trust",
			lines:  []string{"The data passes every check."},
		},
		{
			name:   "lesser warnings",
			checks: slices.Concat(warnings("conflict", 2), warnings("year_gap", 1)),
			class:  "trust",
			lines:  []string{"Warnings: files that disagree (2) and missing years (1)."},
		},
		{
			name: "more lesser kinds than the card names",
			checks: slices.Concat(warnings("conflict", 1), warnings("reading", 1), warnings("setting", 1),
				warnings("total_jump", 1), warnings("unknown_label", 1), warnings("year_gap", 1)),
			class: "trust",
			lines: []string{"Warnings: files that disagree (1), doubts in reading a file (1), " +
				"settings that match nothing (1), jumps in the total (1), unknown labels (1) and 1 more."},
		},
		{
			name:   "a grave warning",
			checks: warnings("coverage_jump", 1),
			class:  "trust grave",
			lines:  []string{"coverage_jump 1."},
		},
		{
			name: "more grave kinds than the card spells out",
			checks: slices.Concat(warnings("conflict", 1), warnings("coverage_jump", 4),
				warnings("incomplete_year", 3), warnings("suspect_unit", 1)),
			class: "trust grave",
			lines: []string{
				"suspect_unit 1.",
				"incomplete_year 1. (2 more like it.)",
				"Warnings: jumps in coverage (4) and files that disagree (1).",
			},
		},
		{
			name:      "invented data without warnings",
			synthetic: true,
			class:     "trust",
			lines:     []string{"No: it is invented, to show what the program does."},
		},
		{
			name:      "invented data with a warning",
			checks:    warnings("suspect_unit", 1),
			synthetic: true,
			class:     "trust grave",
			lines:     []string{"No: it is invented, to show what the program does.", "suspect_unit 1."},
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			f := newFixture()
			f.synthetic = test.synthetic
			set(f, test.checks...)
			c := f.show(t).card("trust")
			wantText(t, c.Class, test.class)
			wantLines(t, c.Lines, test.lines...)
		})
	}
}

func TestTrustCountsTheMirrorFlowsOfTheLastCompleteYear(t *testing.T) {
	f := newFixture()
	f.years[3].MirrorLinks = 1
	f.years[4].MirrorLinks = 9
	wantLines(t, f.show(t).card("trust").Lines,
		"The data passes every check.", "Of the 6 flows of 2004, partners' reports fill in 1.")
}

func TestWarningsAreListedGravestFirst(t *testing.T) {
	page := newFixture().withWarnings().show(t)
	testkit.Contains(t, page.text("checks"), "That gave 3 warnings.")
	wantLines(t, page.rows("warnings"),
		"Finding | Kind | Year",
		"suspect_unit 1. | A suspect unit | 2004",
		"conflict 1. | Files that disagree | 2004",
		"conflict 2. | Files that disagree | 2003")
}

func TestAShortenedListOfWarningsSaysSo(t *testing.T) {
	const remark = "the first 40 of each, with all in tables/checks.parquet"
	f := newFixture()

	set(f, warnings("conflict", 40)...)
	lacks(t, f.show(t).listing("warnings").Caption, remark)

	set(f, warnings("conflict", 41)...)
	page := f.show(t)
	testkit.Contains(t, page.listing("warnings").Caption, remark)
	testkit.Contains(t, page.text("checks"), "That gave 41 warnings.")
	wantCount(t, "rows", len(page.listing("warnings").Rows), 40)
}

func TestAssumptionsHoldNotesAndTheNoticesThatAreNoCautions(t *testing.T) {
	f := newFixture()
	lacks(t, f.show(t).text("checks"), "What was assumed")

	set(f, findings(results.Info, "unit", 7)...)
	for _, stage := range []string{"ingest", "estimate", "forecast", "scenarios", "backtest", "abc", "changes"} {
		f.about.Notices = append(f.about.Notices, pipeline.Notice{Stage: stage, Message: "From " + stage + "."})
	}
	testkit.Contains(t, f.show(t).text("checks"),
		"What was assumed or left out\nunit 1.\n",
		"unit 6.\ntables/checks.parquet has 1 more note of this kind, under \"unit\".\n",
		"\nFrom estimate.\nFrom scenarios.\nFrom changes.\n")
}

func TestAWarningOfAnUnknownKindIsStillListed(t *testing.T) {
	f := newFixture()
	set(f, warnings("novel", 1)...)
	testkit.Contains(t, f.show(t).rows("warnings")[1], "novel 1.")
}
