package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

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
	"reading":          "doubts in reading a file",
	"overlap":          "unions counted beside their members",
	"products":         "files that cover different products",
	"setting":          "settings that match nothing",
}

// checkTitle lets a check without a title go by its name.
func checkTitle(check string) string {
	return cmp.Or(checkTitles[check], strings.ReplaceAll(check, "_", " "))
}

// How much of the checks the page shows. These are choices of layout: the table checks has every finding.
const (
	warningsSpeltOut = 3   // on the card
	lesserKindsNamed = 4   // on the card
	warningsListed   = 200 // in the section
	notesListed      = 6   // of each kind, in the section
)

func (r *report) trustCard() card {
	c := card{Title: "Can the data be trusted?", Class: "trust", Link: "checks", LinkText: "All checks"}
	warnings := rankedWarnings(r.checks)
	limits := results.LimitsOf(r.panel, r.countries)

	c.add(limits)
	switch {
	case r.synthetic:
		c.add("No: it is invented, to show what the program does.")
	case len(warnings) > 0:
	case limits != "":
		c.add("Within those limits, no check warns.")
	default:
		c.add("The data passes every check.")
	}
	if slices.ContainsFunc(warnings, warning.grave) {
		c.Class = "trust grave"
	}
	spelt := first(warnings, warningsSpeltOut)
	for _, w := range spelt {
		c.add(w.line())
	}
	c.add(restOfWarnings(warnings[len(spelt):]))
	// A reporter's imports are its own figures, and fill nothing in.
	if now := r.lastYearRow(); now.MirrorLinks > 0 && r.panel.SeesAll(now.Year) {
		c.add(fmt.Sprintf("Of the %s of %d, partners' reports fill in %s.",
			phrase.Count(now.Links, "flow"), now.Year, phrase.Whole(now.MirrorLinks)))
	}
	return c
}

func (r *report) checksSection() *section {
	s := &section{ID: "checks", Title: "Data checks"}

	warnings := rankedWarnings(r.checks)
	outcome := "That gave no warning."
	if len(warnings) > 0 {
		outcome = fmt.Sprintf("That gave %s, counting once one that recurs. A warning changes no value.",
			phrase.Count(len(warnings), "warning"))
	}
	s.text("The data was checked for wrong units, incomplete years, jumps in coverage, missing exporters, " +
		"totals that do not add up, reports that disagree, and flows of states that did not exist. " + outcome)
	s.table(warningsListing(warnings))

	if notes := r.assumptions(); len(notes) > 0 {
		s.heading("What was assumed or left out")
		s.list(notes)
	}
	return s
}

// warningsListing says so if it holds fewer warnings than there are.
func warningsListing(warnings []warning) *listing {
	l := newListing("warnings", "Warnings, by the share of their year's trade that they concern",
		"Finding", "Kind", "Years", "Share of trade")
	for _, w := range first(warnings, warningsListed) {
		l.add(text(w.line()), text(capitalised(checkTitle(w.Check.Check))), w.yearsCell(), percent(w.Share))
	}
	if len(warnings) > warningsListed {
		l.Caption += fmt.Sprintf("; the first %d, with all in tables/checks.parquet", warningsListed)
	}
	return l
}

// assumptions returns the findings that are no warnings, and the notices that no section shows as a caution.
func (r *report) assumptions() []string {
	var notes []string
	infos := where(r.checks, func(c results.Check) bool { return c.Severity == results.Info })
	for _, kind := range results.GroupChecks(infos) {
		for _, check := range first(kind, notesListed) {
			notes = append(notes, check.Message)
		}
		if rest := len(kind) - notesListed; rest > 0 {
			notes = append(notes, "tables/checks.parquet has "+phrase.Count(rest, "more note")+" of this kind.")
		}
	}
	return append(notes, r.noticesOf("groups", "estimate", "scenarios", "changes")...)
}
