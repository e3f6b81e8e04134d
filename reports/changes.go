package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

const changesTitle = "Since the last run"

// changesOf returns the changes of one kind. Shares and flows come with the largest change first.
func (r *report) changesOf(kind string) []results.Change {
	return where(r.changes, func(c results.Change) bool { return c.Kind == kind })
}

// hasChanges says whether there is a previous run, and this one differs from it.
func (r *report) hasChanges() bool {
	if len(r.changes) == 0 {
		return false
	}
	kind := r.changes[0].Kind
	return kind != results.FirstRun && kind != results.NoChange
}

// yearsOf returns the years of some changes, and how many flows they concern.
func yearsOf(changes []results.Change) (years []int, flows int) {
	for _, change := range changes {
		years = append(years, change.Year)
		flows += change.Count
	}
	return years, flows
}

func (r *report) changesCard() card {
	c := card{Title: changesTitle, Class: "changes"}
	switch {
	case r.hasChanges():
		c.Link = "changes"
		c.LinkText = "All changes"
		c.Lines = slices.Concat(r.changedYearLines(), r.changedResultLines())
	case len(r.changesOf(results.FirstRun)) > 0:
		c.add("There is no earlier run on such data to compare with.")
	case len(r.changesOf(results.NoChange)) > 0:
		c.add("The flows are the same, and so are the facts and estimates that both runs have.")
	}
	return c
}

func (r *report) changedYearLines() []string {
	var lines []string
	if years, _ := yearsOf(r.changesOf(results.YearAdded)); len(years) > 0 {
		lines = append(lines, fmt.Sprintf("Added: %s.", phrase.Years(years)))
	}
	if years, _ := yearsOf(r.changesOf(results.YearRemoved)); len(years) > 0 {
		lines = append(lines, fmt.Sprintf("Removed: %s.", phrase.Years(years)))
	}
	if years, flows := yearsOf(r.changesOf(results.YearRevised)); len(years) > 0 {
		lines = append(lines, fmt.Sprintf("Revised: %s of %s.", phrase.Count(flows, "flow"), phrase.Years(years)))
	}
	return lines
}

// changedResultLines tells of the global s, the total and the largest shift of a share, each if it moved.
func (r *report) changedResultLines() []string {
	var lines []string
	for _, s := range r.changesOf(results.SMoved) {
		if s.Exporter == "" {
			lines = append(lines, "The reinforcement s "+movement(s.Before, s.After, phrase.Number)+".")
		}
	}
	for _, fact := range r.changesOf(results.FactMoved) {
		if fact.Metric == metricTotal && r.panel.SeesAll(r.lastYear) {
			lines = append(lines, "The last year's trade "+movement(fact.Before, fact.After, r.measure.Amount)+".")
		}
	}
	if shifts := r.changesOf(results.ShareMoved); len(shifts) > 0 {
		shift := shifts[0]
		lines = append(lines, fmt.Sprintf("Largest shift: the share of %s in the exports of %s %s.",
			r.name(shift.Importer), r.name(shift.Exporter), movement(shift.Before, shift.After, phrase.Percent)))
	}
	return lines
}

func (r *report) changesSection() *section {
	s := &section{ID: "changes", Title: changesTitle, Short: "Changes"}
	if !r.hasChanges() {
		return s
	}
	s.textf("This run is compared with run %s.", r.changes[0].PreviousRun)
	s.table(r.changedYearsListing())
	s.table(r.changedMeasuresListing())
	if shifts := r.changesOf(results.ShareMoved); len(shifts) > 0 {
		s.table(r.changedSharesListing(shifts))
	}
	s.table(r.changedFlowsListing())
	return s
}

// yearChangeNames has the kinds of change that concern a whole year.
var yearChangeNames = map[string]string{
	results.YearAdded:   "added",
	results.YearRemoved: "removed",
	results.YearRevised: "revised",
}

// changedYearsListing has the newest year first.
func (r *report) changedYearsListing() *listing {
	l := newListing("changed-years", r.withUnit("Years added, removed or revised"),
		"Year", "Change", "Flows", "Total before", "Total now")
	for _, c := range slices.Backward(r.changes) {
		if name, ofYear := yearChangeNames[c.Kind]; ofYear {
			l.add(yearCell(c.Year), text(name), whole(c.Count), r.amount(c.Before), r.amount(c.After))
		}
	}
	return l
}

func (r *report) changedMeasuresListing() *listing {
	l := newListing("changed-measures", r.withUnit("The reinforcement, and the measures of the last year"),
		"Measure", "Year before", "Before", "Year now", "Now")
	add := func(title string, c results.Change, write numberFormat) {
		l.add(
			text(title),
			yearCell(c.FromYear),
			formatted(c.Before, write),
			yearCell(c.Year),
			formatted(c.After, write),
		)
	}

	for _, c := range r.changesOf(results.SMoved) {
		whose := "all exporters"
		if c.Exporter != "" {
			whose = r.name(c.Exporter)
		}
		add("s, "+whose, c, writeS)
	}
	for _, c := range r.changesOf(results.FactMoved) {
		m := r.styleOf(c.Metric)
		add(m.title, c, m.write)
	}
	return l
}

// changedSharesListing takes shifts that are all between the same two years.
func (r *report) changedSharesListing(shifts []results.Change) *listing {
	l := newListing("changed-shares", "The shifts in shares that stand for most "+r.ifMoney("money", "trade"),
		"Exporter", "Market", fmt.Sprintf("Before (%d)", shifts[0].FromYear), fmt.Sprintf("Now (%d)", shifts[0].Year))
	for _, c := range shifts {
		l.add(r.country(c.Exporter), r.country(c.Importer), percent(c.Before), percent(c.After))
	}
	return l
}

func (r *report) changedFlowsListing() *listing {
	l := newListing("changed-flows", r.withUnit("The largest revisions of past values"),
		"Exporter", "Market", "Year", "Change", "Before", "Now")
	for _, c := range r.changesOf(results.FlowRevised) {
		l.add(
			r.country(c.Exporter),
			r.country(c.Importer),
			yearCell(c.Year),
			r.amount(c.After-c.Before),
			r.amount(c.Before),
			r.amount(c.After),
		)
	}
	return l
}
