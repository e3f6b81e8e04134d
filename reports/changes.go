package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
)

func (r *report) changesSection() *section {
	s := &section{ID: "changes", Title: "Since the last run", Short: "Changes"}
	if len(r.changes) == 0 || r.changes[0].Kind == results.FirstRun || r.changes[0].Kind == results.NoChange {
		return s
	}
	s.textf("This run is compared with run %s.", r.changes[0].PreviousRun)
	years := newListing("changed-years", "Years added, removed or revised", "Year", "Change", "Flows", "Total before", "Total now")
	for _, c := range slices.Backward(r.changes) {
		if what := map[string]string{results.YearAdded: "added", results.YearRemoved: "removed", results.YearRevised: "revised"}[c.Kind]; what != "" {
			years.add(yearCell(c.Year), text(what), whole(c.Count), money(c.Before), money(c.After))
		}
	}
	moved := newListing("changed-measures", "The reinforcement, and the measures of the last year", "Measure", "Year before", "Before", "Year now", "Now")
	for _, c := range r.changed(results.SMoved) {
		name := "s, all exporters"
		if c.Exporter != "" {
			name = "s, " + r.name(c.Exporter)
		}
		moved.add(text(name), yearCell(c.FromYear), precise(c.Before, 4), yearCell(c.Year), precise(c.After, 4))
	}
	for _, c := range r.changed(results.FactMoved) {
		m := measureOf(c.Metric)
		moved.add(text(m.title), yearCell(c.FromYear), m.cell(c.Before), yearCell(c.Year), m.cell(c.After))
	}
	shifts := newListing("changed-shares", "The shifts in shares that stand for most money", "Exporter", "Market", "Share before", "Share now")
	for _, c := range r.changed(results.ShareMoved) {
		shifts.Columns[2], shifts.Columns[3] = fmt.Sprintf("Before (%d)", c.FromYear), fmt.Sprintf("Now (%d)", c.Year)
		shifts.add(r.country(c.Exporter), r.country(c.Importer), percent(c.Before), percent(c.After))
	}
	revised := newListing("changed-flows", "The largest revisions of past values", "Exporter", "Market", "Year", "Change", "Before", "Now")
	for _, c := range r.changed(results.FlowRevised) {
		revised.add(r.country(c.Exporter), r.country(c.Importer), yearCell(c.Year), money(c.After-c.Before), money(c.Before), money(c.After))
	}
	for _, l := range []*listing{years, moved, shifts, revised} {
		s.table(l)
	}
	return s
}
