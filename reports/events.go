package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
)

// departuresShown is the length of each list of an event's departures. It is a choice of layout.
const departuresShown = 8

func (r *report) eventsSection() *section {
	s := &section{ID: "events", Title: "Did trade leave its expected path?", Short: "Events"}
	stories := verdict.Stories(r.events, r.eventCounts)
	if len(stories) > 0 {
		s.text("For each event or period, the outlook is made again from the year before it, knowing nothing later, " +
			"and set against what happened. " + verdict.NotItsCause + " About one figure in ten departs by chance. " +
			"Flows share their shocks, so that count swings from year to year, most of all for values.")
	}
	s.caution(r.noticesOf("events")...)
	for k, story := range stories {
		r.addEvent(s, story, k+1)
	}
	return s
}

// addEvent numbers an event's tables and figures by its place, since its name may not suit a file.
func (r *report) addEvent(s *section, story verdict.Story, place int) {
	id := fmt.Sprintf("event-%d", place)
	name := fmt.Sprintf("event_%d", place)
	s.heading(story.Title())
	s.text(r.words().Event(story))
	s.figure(r.eventFigure(name, story))
	named := where(story.Rows, func(row results.Event) bool {
		return row.Role == results.CorridorRole || row.Role == results.TotalRole
	})
	if len(named) > 1 { // the sentence above has all of a single row
		s.table(r.eventListing(id, "The corridor, and each side's whole trade", story, named))
	}

	for _, side := range []struct{ role, kind, caption string }{
		{results.MarketRole, results.ExportShare, "The largest departures among the exporters' other markets"},
		{results.SupplierRole, results.ImportShare, "The largest departures among the importers' other suppliers"},
	} {
		for _, count := range story.Counts {
			if count.Role == side.role && count.Measure == side.kind && count.Flows > 0 {
				s.text(verdict.AgainstChance(count))
			}
		}
		departures := where(story.Rows, func(row results.Event) bool {
			return row.Role == side.role && row.Measure == side.kind && verdict.Departs(row)
		})
		s.table(r.eventListing(id+"-"+side.role, side.caption, story, first(departures, departuresShown)))
	}

	count, _ := story.Worldwide()
	ranked := where(story.Rows, func(row results.Event) bool { return row.Rank > 0 && row.Measure == count.Measure })
	slices.SortFunc(ranked, func(a, b results.Event) int { return a.Rank - b.Rank })
	ranked = first(ranked, departuresShown)
	s.figure(r.departuresFigure(name+"_departures", count, ranked))
	s.table(r.eventListing(id+"-pairs", "The largest departures among all pairs", story, ranked))
}

func (r *report) eventListing(id, caption string, story verdict.Story, rows []results.Event) *listing {
	l := newListing(id, r.withUnit(caption),
		"Exporter",
		"Importer",
		"Measure",
		fmt.Sprintf("In %d", story.Before),
		fmt.Sprintf("In %d", story.After),
		"90% range",
		"Against the range",
	)
	for _, row := range rows {
		write := r.figureFormat(row.Measure)
		l.addFlow(row.Exporter, row.Importer,
			r.sideCell(row.Exporter),
			r.sideCell(row.Importer),
			text(measureHeading(row.Measure)),
			formatted(row.AtBefore, write),
			formatted(row.Actual, write),
			interval(row.Q05, row.Q95, write),
			text(verdict.Position(row)),
		)
	}
	return l
}

func measureHeading(kind string) string {
	return map[string]string{
		results.Value:       "Value",
		results.ExportShare: "Export share",
		results.ImportShare: "Import share",
	}[kind]
}
