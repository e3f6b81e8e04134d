package reports

import (
	"fmt"
	"math"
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
		rows[i].Share = math.NaN()
	}
	return rows
}

// concerning gives the findings those shares of trade.
func concerning(rows []results.Check, shares ...float64) []results.Check {
	for i, share := range shares {
		rows[i].Share = share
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
			name:   "a warning that recurs",
			checks: concerning(warnings("conflict", 4), 0.001, 0.002, 0.001, 0.001),
			class:  "trust",
			lines:  []string{"conflict 2. Likewise in 2001–2002 and 2004."},
		},
		{
			name: "more warnings than the card spells out",
			checks: concerning(slices.Concat(warnings("conflict", 1), warnings("overlap", 1), warnings("setting", 1),
				warnings("total_jump", 1), warnings("year_gap", 1)), 0.001, 0.002, 0.03, 0.049, 0.02),
			class: "trust",
			lines: []string{"total_jump 1.", "setting 1.", "year_gap 1.",
				"2 more warnings: unions counted beside their members and files that disagree. " +
					"The largest concerns 0.20% of a year's trade."},
		},
		{
			name:   "a warning about much trade",
			checks: concerning(warnings("conflict", 1), 0.05),
			class:  "trust grave",
			lines:  []string{"conflict 1."},
		},
		{
			name: "warnings without a figure",
			checks: slices.Concat(warnings("conflict", 1), concerning(warnings("lifetime", 1), 0.01),
				warnings("reading", 1), warnings("suspect_unit", 1)),
			class: "trust grave",
			lines: []string{"suspect_unit 1.", "lifetime 1.", "conflict 1.",
				"1 more warning: doubts in reading a file."},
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

func TestWarningsAreListedByTradeAndOnceForEachEconomy(t *testing.T) {
	checks := concerning(slices.Concat(warnings("lifetime", 3), warnings("reading", 2)), 0.01, 0.03, 0.02)
	checks[0].Country = "DNK"
	checks[1].Country = "FIN"
	checks[2].Country = "DNK"
	checks[3].Year = 0
	checks[4].Year = 0
	f := newFixture()
	set(f, checks...)
	page := f.show(t)
	testkit.Contains(t, page.text("checks"), "That gave 4 warnings")
	wantLines(t, page.rows("warnings"),
		"Finding | Kind | Years | Share of trade",
		"lifetime 2. | Flows outside a state's lifetime | 2003 | 3.0%",
		"lifetime 3. Likewise in 2004. | Flows outside a state's lifetime | 2002–2004 | 2.0%",
		"reading 1. | Doubts in reading a file | – | –",
		"reading 2. | Doubts in reading a file | – | –")
}

func TestAShortenedListOfWarningsSaysSo(t *testing.T) {
	const remark = "the first 200, with all in tables/checks.parquet"
	lacks(t, warningsListing(make([]warning, 200)).Caption, remark)

	l := warningsListing(make([]warning, 201))
	testkit.Contains(t, l.Caption, remark)
	wantCount(t, "rows", len(l.Rows), 200)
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
		"unit 6.\ntables/checks.parquet has 1 more note of this kind.\n",
		"\nFrom estimate.\nFrom scenarios.\nFrom changes.\n")
}

func TestAWarningOfAnUnknownKindIsStillListed(t *testing.T) {
	f := newFixture()
	set(f, warnings("novel", 1)...)
	testkit.Contains(t, f.show(t).rows("warnings")[1], "novel 1.")
}
