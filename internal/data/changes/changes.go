// Package changes compares the results of two runs, and picks the differences that a reader should hear of:
// years that came, went or were revised, and how s, the main facts and the shares of trade moved with them.
// It says what may have caused each, and scores the earlier run's forecasts against the years that have arrived.
//
// Two numbers differ if [panel.Differs] says so. The lists are short, and ranked so that what matters most comes first.
package changes

import (
	"maps"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/ranking"
)

// The lengths of the lists. They are round figures, chosen so that a reader can take a list in at a glance.
const (
	flowsListed     = 20 // revised flows, and likewise shifted shares
	estimatesListed = 11 // the global s, and ten countries'
)

// trackedFacts are the metrics that are compared, in the order of their rows.
var trackedFacts = []string{
	"countries",
	"links",
	"total",
	"density",
	"top10_trade_lost",
	"path_length",
	"clustering",
	"clustering_weighted",
	"assortativity",
	"out_degree_skewness",
	"out_strength_skewness",
}

// Run is what is compared of one run.
type Run struct {
	Panel     *panel.Panel            // its flows
	LastYear  int                     // its last year that looks complete
	Estimates []results.Reinforcement // empty if it did not estimate s
	Facts     []results.Fact          // empty if it did not compute them
	Complete  []int                   // its years that look complete, ascending
	MadeFrom  Provenance              // its program, settings and files
}

// FirstRun returns the one row of a run that has none to be compared with.
func FirstRun() []results.Change {
	return []results.Change{{Kind: results.FirstRun, Before: math.NaN(), After: math.NaN()}}
}

// Between lists how a run differs from the one before, whose name every row carries. The rows are those of years,
// flows, s, facts and shares, in that order, or one that says that none of these differs. Those of the settings, the
// files and the program follow.
func Between(nameBefore string, before, now Run) []results.Change {
	given := compareProvenance(before.MadeFrom, now.MadeFrom)
	years := changedYears(before.Panel, now.Panel)
	if !given.causes.files {
		withoutRevisions(years)
	}

	// What follows from the panel can have the panel's causes only if that differs.
	ofPanel := causes{program: given.causes.program}
	if len(years) > 0 || before.LastYear != now.LastYear || !seeTheSame(before.Panel, now.Panel) {
		ofPanel = given.causes
		ofPanel.estimate = false
	}
	ofEstimates := ofPanel
	ofEstimates.estimate = given.causes.estimate

	rows := slices.Concat(
		ofPanel.mark(years),
		ofEstimates.mark(movedEstimates(before.Estimates, now.Estimates)),
		ofPanel.mark(movedFacts(before, now)),
		ofPanel.mark(shiftedShares(before, now)),
	)
	if len(rows) == 0 {
		rows = []results.Change{{Kind: results.NoChange, Before: math.NaN(), After: math.NaN()}}
	}
	rows = append(rows, given.rows...)
	for i := range rows {
		rows[i].PreviousRun = nameBefore
	}
	return rows
}

// withoutRevisions gives other kinds to differences that no publisher made.
func withoutRevisions(rows []results.Change) {
	for i, row := range rows {
		switch row.Kind {
		case results.YearRevised:
			rows[i].Kind = results.YearChanged
		case results.FlowRevised:
			rows[i].Kind = results.FlowChanged
		}
	}
}

// seeTheSame reports whether two panels with the same flows see the same economies whole.
func seeTheSame(a, b *panel.Panel) bool {
	return maps.EqualFunc(a.Partial, b.Partial, func(x, y panel.Partial) bool {
		return slices.Equal(x.Exporters, y.Exporters) && slices.Equal(x.Importers, y.Importers)
	})
}

// YearsOf returns the years of the rows of one kind, in their order.
func YearsOf(rows []results.Change, kind string) []int {
	var years []int
	for _, row := range rows {
		if row.Kind == kind {
			years = append(years, row.Year)
		}
	}
	return years
}

// changedYears gives a row for each year whose flows changed, and then the largest revisions of any year.
func changedYears(before, now *panel.Panel) []results.Change {
	years := slices.Concat(before.Years, now.Years)
	slices.Sort(years)

	var rows []results.Change
	largest := ranking.Top[results.Change]{Limit: flowsListed}
	for _, year := range slices.Compact(years) {
		row := results.Change{Year: year, Before: panel.Total(before.In(year)), After: panel.Total(now.In(year))}
		switch {
		case !before.Has(year):
			row.Kind = results.YearAdded
			row.Count = len(now.In(year))
			row.Before = math.NaN()
		case !now.Has(year):
			row.Kind = results.YearRemoved
			row.Count = len(before.In(year))
			row.After = math.NaN()
		default:
			row.Kind = results.YearRevised
			row.Count = rankRevisions(&largest, before, now, year)
		}
		if row.Count > 0 {
			rows = append(rows, row)
		}
	}
	return append(rows, largest.Items...)
}

// rankRevisions offers each flow of a year that differs to largest, by how much it changed, and counts them.
func rankRevisions(largest *ranking.Top[results.Change], before, now *panel.Panel, year int) int {
	if slices.Equal(before.Codes, now.Codes) && slices.Equal(before.In(year), now.In(year)) {
		return 0 // the usual case, and much quicker than matching the flows by code
	}
	count := 0
	panel.Compare(before, year, now, year, func(d panel.Difference) {
		if !panel.Differs(d.Before, d.After) {
			return
		}
		count++
		largest.Add(math.Abs(d.After-d.Before), results.Change{
			Kind:     results.FlowRevised,
			Year:     year,
			Exporter: d.Exporter,
			Importer: d.Importer,
			Before:   d.Before,
			After:    d.After,
		})
	})
	return count
}

// movedEstimates gives the global s if it moved, and then the countries whose s moved most. Their s spans orders of
// magnitude, so they are ranked by |ln(now / before)|. One that either run could not estimate is left out.
func movedEstimates(before, now []results.Reinforcement) []results.Change {
	earlier := map[string]results.Reinforcement{} // by country, which is empty for the global s
	for _, estimate := range before {
		earlier[estimate.Country] = estimate
	}

	largest := ranking.Top[results.Change]{Limit: estimatesListed}
	for _, estimate := range now {
		old, found := earlier[estimate.Country]
		inBoth := found && old.Estimated() && estimate.Estimated()
		if !inBoth || !panel.Differs(old.SMLE, estimate.SMLE) {
			continue
		}
		size := math.Abs(math.Log(estimate.SMLE / old.SMLE))
		if estimate.Scope == results.Global {
			size = math.Inf(1)
		}
		largest.Add(size, results.Change{
			Kind:     results.SMoved,
			Year:     estimate.TargetYear,
			FromYear: old.TargetYear,
			Metric:   "s_mle",
			Exporter: estimate.Country,
			Before:   old.SMLE,
			After:    estimate.SMLE,
		})
	}
	return largest.Items
}

// movedFacts compares the tracked facts of the two runs' last years.
func movedFacts(before, now Run) []results.Change {
	var rows []results.Change
	for _, metric := range trackedFacts {
		old, hadIt := before.lastFact(metric)
		value, hasIt := now.lastFact(metric)
		if !hadIt || !hasIt || !panel.Differs(old, value) {
			continue
		}
		rows = append(rows, results.Change{
			Kind:     results.FactMoved,
			Year:     now.LastYear,
			FromYear: before.LastYear,
			Metric:   metric,
			Before:   old,
			After:    value,
		})
	}
	return rows
}

func (r Run) lastFact(metric string) (value float64, found bool) {
	for _, fact := range r.Facts {
		if fact.Year == r.LastYear && fact.Metric == metric {
			return fact.Value, true
		}
	}
	return 0, false
}

// shiftedShares compares the two runs' last years, for the exporters whose whole exports both have. Shifts are ranked
// by the trade that they stand for, |share now − share before| × exports now, or the list would hold only the
// smallest exporters.
func shiftedShares(before, now Run) []results.Change {
	largest := ranking.Top[results.Change]{Limit: flowsListed}
	earlier := before.Panel.WholeRows()
	later := now.Panel.WholeRows()
	panel.Compare(earlier, before.LastYear, later, now.LastYear, func(d panel.Difference) {
		if d.TotalBefore == 0 || d.TotalAfter == 0 {
			return
		}
		shareBefore := d.Before / d.TotalBefore
		shareNow := d.After / d.TotalAfter
		if !panel.Differs(shareBefore, shareNow) {
			return
		}
		largest.Add(math.Abs(shareNow-shareBefore)*d.TotalAfter, results.Change{
			Kind:     results.ShareMoved,
			Year:     now.LastYear,
			FromYear: before.LastYear,
			Exporter: d.Exporter,
			Importer: d.Importer,
			Before:   shareBefore,
			After:    shareNow,
		})
	})
	return largest.Items
}
