package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/phrase"
	"tradeurn/internal/results"
)

// checkKinds names the warnings for readers. A grave one can change the main results, and is spelt out on the first screen.
var checkKinds = map[string]struct {
	title string
	grave bool
}{
	"suspect_unit":     {"a suspect unit", true},
	"incomplete_year":  {"an incomplete year", true},
	"coverage_jump":    {"jumps in coverage", true},
	"total_jump":       {"jumps in the total", false},
	"year_gap":         {"missing years", false},
	"missing_exporter": {"large exporters that go missing", false},
	"world_total":      {"partners that do not add up to the World", false},
	"mirror_gap":       {"flows whose two sides disagree", false},
	"lifetime":         {"flows outside a state's lifetime", false},
	"conflict":         {"files that disagree", false},
	"unknown_label":    {"unknown labels", false},
	"same_economy":     {"two codes for one economy", false},
	"sub_annual":       {"files without annual figures", false},
	"reading":          {"tables passed over", false},
	"setting":          {"settings that match nothing", false},
}

const checksListed = 40 // of each kind

func (r *report) warningGroups() [][]results.Check {
	groups := results.GroupChecks(where(r.checks, func(c results.Check) bool { return c.Severity == results.Warning }))
	urgency := func(group []results.Check) int {
		return slices.Index([]string{"coverage_jump", "incomplete_year", "suspect_unit"}, group[0].Check)
	}
	slices.SortStableFunc(groups, func(a, b []results.Check) int { return urgency(b) - urgency(a) })
	return groups
}

func (r *report) checksSection() *section {
	s, groups := &section{ID: "checks", Title: "Data checks"}, r.warningGroups()
	warnings, total := newListing("warnings", "Warnings, newest year first within each kind", "Finding", "Kind", "Year"), 0
	for _, group := range groups {
		total += len(group)
		for _, check := range first(group, checksListed) {
			warnings.add(text(check.Message), text(capitalised(checkKinds[check.Check].title)), yearCell(check.Year))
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
