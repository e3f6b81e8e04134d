package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// graveChecks can change the main results, and are spelt out on the first screen. The gravest comes last.
var graveChecks = []string{"coverage_jump", "incomplete_year", "suspect_unit"}

// checkTitles names the warnings for readers.
var checkTitles = map[string]string{
	"suspect_unit":     "a suspect unit",
	"incomplete_year":  "an incomplete year",
	"coverage_jump":    "jumps in coverage",
	"total_jump":       "jumps in the total",
	"year_gap":         "missing years",
	"missing_exporter": "large exporters that go missing",
	"world_total":      "partners that do not add up to the World",
	"mirror_gap":       "flows whose two sides disagree",
	"lifetime":         "flows outside a state's lifetime",
	"conflict":         "files that disagree",
	"unknown_label":    "unknown labels",
	"same_economy":     "two codes for one economy",
	"sub_annual":       "files without annual figures",
	"reading":          "tables passed over",
	"setting":          "settings that match nothing",
}

const checksListed = 40 // of each kind

func (r *report) warningGroups() [][]results.Check {
	groups := results.GroupChecks(where(r.checks, func(c results.Check) bool { return c.Severity == results.Warning }))
	urgency := func(group []results.Check) int { return slices.Index(graveChecks, group[0].Check) }
	slices.SortStableFunc(groups, func(a, b []results.Check) int { return urgency(b) - urgency(a) })
	return groups
}

func (r *report) checksSection() *section {
	s, groups := &section{ID: "checks", Title: "Data checks"}, r.warningGroups()
	warnings, total := newListing("warnings", "Warnings, newest year first within each kind", "Finding", "Kind", "Year"), 0
	for _, group := range groups {
		total += len(group)
		for _, check := range first(group, checksListed) {
			warnings.add(text(check.Message), text(capitalised(checkTitles[check.Check])), yearCell(check.Year))
		}
	}
	s.textf("The data was checked for wrong units, incomplete years, jumps in coverage, missing exporters, totals that do not add up, reports that disagree, and flows of states that did not exist. That gave %s. They change no value.", phrase.Count(total, "warning"))
	if len(warnings.Rows) < total {
		warnings.Caption += fmt.Sprintf("; the first %d of each, with all in tables/checks.parquet", checksListed)
	}
	s.table(warnings)
	var notes []string
	for _, group := range results.GroupChecks(where(r.checks, func(c results.Check) bool { return c.Severity == results.Info })) {
		for _, check := range first(group, 6) {
			notes = append(notes, check.Message)
		}
	}
	if notes = append(notes, r.noticesOf("estimate", "scenarios", "changes")...); len(notes) > 0 {
		s.heading("What was assumed or left out")
		s.list(notes...)
	}
	return s
}
