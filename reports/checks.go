package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// graveChecks can change the main results, and are spelt out on the first screen. The gravest comes last.
var graveChecks = []string{"coverage_jump", "incomplete_year", "overlap", "products", "suspect_unit"}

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
	graveKindsSpeltOut = 2  // on the card; a further grave kind is named with the lesser ones
	lesserKindsNamed   = 5  // on the card
	warningsListed     = 40 // of each kind, in the section
	notesListed        = 6  // of each kind, in the section
)

// checksByKind returns the findings of one severity, in a group for each check.
func (r *report) checksByKind(severity string) [][]results.Check {
	return results.GroupChecks(where(r.checks, func(c results.Check) bool { return c.Severity == severity }))
}

// warningsByKind has the grave kinds first, from the gravest on.
func (r *report) warningsByKind() [][]results.Check {
	return descending(r.checksByKind(results.Warning), func(kind []results.Check) float64 {
		return float64(slices.Index(graveChecks, kind[0].Check))
	})
}

func (r *report) trustCard() card {
	c := card{Title: "Can the data be trusted?", Class: "trust", Link: "checks", LinkText: "All checks"}
	grave, lesser := r.summariseWarnings()
	limits := results.LimitsOf(r.panel, r.countries)

	c.add(limits)
	switch {
	case r.synthetic:
		c.add("No: it is invented, to show what the program does.")
	case len(grave) > 0 || len(lesser) > 0:
	case limits != "":
		c.add("Within those limits, no check warns.")
	default:
		c.add("The data passes every check.")
	}
	if len(grave) > 0 {
		c.Class = "trust grave"
		c.Lines = append(c.Lines, grave...)
	}
	if len(lesser) > 0 {
		c.add("Warnings: " + phrase.List(lesser, lesserKindsNamed) + ".")
	}
	// A reporter's imports are its own figures, and fill nothing in.
	if now := r.lastYearRow(); now.MirrorLinks > 0 && r.panel.SeesAll(now.Year) {
		c.add(fmt.Sprintf("Of the %s of %d, partners' reports fill in %s.",
			phrase.Count(now.Links, "flow"), now.Year, phrase.Whole(now.MirrorLinks)))
	}
	return c
}

// summariseWarnings returns a sentence for each of the gravest kinds, and a title with a count for each other kind.
func (r *report) summariseWarnings() (grave, lesser []string) {
	for _, kind := range r.warningsByKind() {
		newest := kind[0]
		spellOut := slices.Contains(graveChecks, newest.Check) && len(grave) < graveKindsSpeltOut
		switch {
		case !spellOut:
			lesser = append(lesser, fmt.Sprintf("%s (%s)", checkTitle(newest.Check), phrase.Whole(len(kind))))
		case len(kind) == 1:
			grave = append(grave, newest.Message)
		default:
			grave = append(grave, fmt.Sprintf("%s (%d more like it.)", newest.Message, len(kind)-1))
		}
	}
	return grave, lesser
}

func (r *report) checksSection() *section {
	s := &section{ID: "checks", Title: "Data checks"}

	kinds := r.warningsByKind()
	total := 0
	for _, kind := range kinds {
		total += len(kind)
	}
	s.textf("The data was checked for wrong units, incomplete years, jumps in coverage, missing exporters, "+
		"totals that do not add up, reports that disagree, and flows of states that did not exist. "+
		"That gave %s. They change no value.", phrase.Count(total, "warning"))
	s.table(warningsListing(kinds, total))

	if notes := r.assumptions(); len(notes) > 0 {
		s.heading("What was assumed or left out")
		s.list(notes)
	}
	return s
}

// warningsListing says so if it holds fewer warnings than the total.
func warningsListing(kinds [][]results.Check, total int) *listing {
	l := newListing("warnings", "Warnings, newest year first within each kind", "Finding", "Kind", "Year")
	for _, kind := range kinds {
		for _, check := range first(kind, warningsListed) {
			l.add(text(check.Message), text(capitalised(checkTitle(check.Check))), yearCell(check.Year))
		}
	}
	if len(l.Rows) < total {
		l.Caption += fmt.Sprintf("; the first %d of each, with all in tables/checks.parquet", warningsListed)
	}
	return l
}

// assumptions returns the findings that are no warnings, and the notices that no section shows as a caution.
func (r *report) assumptions() []string {
	var notes []string
	for _, kind := range r.checksByKind(results.Info) {
		for _, check := range first(kind, notesListed) {
			notes = append(notes, check.Message)
		}
		if rest := len(kind) - notesListed; rest > 0 {
			notes = append(notes, fmt.Sprintf("tables/checks.parquet has %s of this kind, under %q.",
				phrase.Count(rest, "more note"), kind[0].Check))
		}
	}
	return append(notes, r.noticesOf("groups", "estimate", "scenarios", "changes")...)
}
