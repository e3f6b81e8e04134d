package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// turnoverSide is the turnover of exports, or that of imports.
type turnoverSide struct {
	name    string             // results.ExportSide or results.ImportSide
	trader  string             // "exporter" or "importer"
	overall []results.Turnover // for each window, the world's row, or that of its only economy
	latest  []results.Turnover // the economies of the last window, the largest first
}

func (s turnoverSide) last() results.Turnover { return s.overall[len(s.overall)-1] }

// turnoverSides has exports first, and leaves out a side without rows.
func (r *report) turnoverSides() []turnoverSide {
	var sides []turnoverSide
	for _, side := range []turnoverSide{
		{name: results.ExportSide, trader: "exporter"},
		{name: results.ImportSide, trader: "importer"},
	} {
		rows := where(r.turnover, func(t results.Turnover) bool { return t.Side == side.name })
		if len(rows) == 0 {
			continue
		}
		sameWindow := func(a, b results.Turnover) bool { return a.Year == b.Year }
		side.overall = slices.CompactFunc(slices.Clone(rows), sameWindow)
		latest := where(rows, func(t results.Turnover) bool { return t.Country != "" && t.Year == side.last().Year })
		side.latest = descending(latest, func(t results.Turnover) float64 { return t.Trade })
		sides = append(sides, side)
	}
	return sides
}

func (r *report) turnoverSection() *section {
	s := &section{ID: "turnover", Title: "Turnover"}
	sides := r.turnoverSides()
	if len(sides) == 0 {
		return s
	}
	s.text("Turnover is the part of an economy's trade that changed partner between two years: " +
		"the sum of the shares that some partners gained and others lost. " +
		"It is 0% if every partner kept its share, and 100% if all partners are new. " +
		"Low turnover is sticky trade, and high turnover is loose trade.")
	if r.noTurnover() {
		s.text(r.turnoverFinding())
		return s
	}

	for _, side := range sides {
		s.text(paragraph(r.latestTurnover(side), turnoverTrend(side.overall), entryShare(side.last())))
	}
	s.caution("Changes in coverage move turnover too. A state that is founded or dissolved, " +
		"or a flow that starts or stops being reported, counts as a change of partner.")
	s.figure(r.turnoverTrendFigure(sides))
	s.figure(r.turnoverSizeFigure(sides))
	for _, side := range sides {
		if len(side.latest) > 1 {
			s.table(r.turnoverListing(side))
		}
	}
	return s
}

func (r *report) noTurnover() bool {
	return !slices.ContainsFunc(r.turnover, func(t results.Turnover) bool { return t.Turnover > 0 })
}

// turnoverFinding is of exports, or else of imports. It is empty without either.
func (r *report) turnoverFinding() string {
	sides := r.turnoverSides()
	if len(sides) == 0 {
		return ""
	}
	side := sides[0]
	if !r.noTurnover() {
		return paragraph(r.latestTurnover(side), turnoverTrend(side.overall))
	}
	last := side.last()
	when := fmt.Sprintf("in %d and %d", last.FromYear, last.Year)
	if len(side.overall) > 1 {
		when = "in any two years " + phrase.Count(last.Year-last.FromYear, "year") + " apart"
	}
	return "Nothing changes in the partners' shares: they are the same " + when +
		", for every economy that trades in both."
}

func (r *report) latestTurnover(side turnoverSide) string {
	last := side.last()
	whose := phrase.Count(last.Economies, "economy")
	if last.Country != "" {
		whose = r.named(last.Country)
	}
	return fmt.Sprintf("From %d to %d, %s of the %s of %s changed partner.",
		last.FromYear, last.Year, phrase.Percent(last.Turnover), side.name, whose)
}

func turnoverTitle(side turnoverSide) string {
	last := side.last()
	return fmt.Sprintf("Between %d and %d, %s of %s changed partner",
		last.FromYear, last.Year, phrase.Percent(last.Turnover), side.name)
}

// turnoverTrend holds the last window against the earlier ones that do not overlap it, since one that does shares
// part of its change. It is empty without any.
func turnoverTrend(windows []results.Turnover) string {
	last := windows[len(windows)-1]
	earlier := where(windows, func(t results.Turnover) bool {
		return t.Year <= last.FromYear && t.Country == last.Country
	})
	if len(earlier) == 0 {
		return ""
	}
	ranked := descending(earlier, func(t results.Turnover) float64 { return t.Turnover })
	most := ranked[0].Turnover
	least := ranked[len(ranked)-1].Turnover
	span := phrase.Percent(least)
	comparison := "That equals the"
	if span != phrase.Percent(most) {
		span += " to " + phrase.Percent(most)
		comparison = "That is within the"
	}

	written := phrase.Percent(last.Turnover)
	if last.Turnover < least && written != phrase.Percent(least) {
		comparison = "That is less than the"
	} else if last.Turnover > most && written != phrase.Percent(most) {
		comparison = "That is more than the"
	}
	if len(earlier) == 1 {
		return fmt.Sprintf("%s %s from %d to %d.", comparison, span, earlier[0].FromYear, earlier[0].Year)
	}
	return fmt.Sprintf("%s %s of the %s of that length up to %d.",
		comparison, span, phrase.Count(len(earlier), "period"), earlier[len(earlier)-1].Year)
}

// leastPointsShown is the smallest share that is written as other than 0.0 percentage points.
const leastPointsShown = 0.0005

// writePoints writes a difference of shares in percentage points.
func writePoints(difference float64) string { return phrase.Fixed(100*difference, 1) }

// entryShare is empty if it would say 0.
func entryShare(t results.Turnover) string {
	if t.Entry < leastPointsShown {
		return ""
	}
	return fmt.Sprintf("Partners that the data has in only one of %d and %d account for %s percentage points.",
		t.FromYear, t.Year, writePoints(t.Entry))
}

// excess is how far a turnover lies above what is expected; NaN if nothing is.
func excess(t results.Turnover) float64 { return t.Turnover - t.Expected }

// unusualForSize returns the economies furthest above and below what is expected, or fewer if none lies on that side.
// It looks among the larger half, since a single shipment can turn over the trade of the smallest.
func unusualForSize(side turnoverSide) []results.Turnover {
	ranked := descending(first(side.latest, len(side.latest)/2), excess)
	if len(ranked) == 0 {
		return nil
	}
	var unusual []results.Turnover
	if loosest := ranked[0]; excess(loosest) >= leastPointsShown {
		unusual = append(unusual, loosest)
	}
	if stickiest := ranked[len(ranked)-1]; excess(stickiest) <= -leastPointsShown {
		unusual = append(unusual, stickiest)
	}
	return unusual
}

// unusualCaption is empty if no economy is unusual.
func (r *report) unusualCaption(side turnoverSide) string {
	var clauses []string
	for _, t := range unusualForSize(side) {
		kind := "loosest"
		if excess(t) < 0 {
			kind = "stickiest"
		}
		clauses = append(clauses, fmt.Sprintf("the %s for its size is %s (%s, against %s expected)",
			kind, r.named(t.Country), phrase.Percent(t.Turnover), phrase.Percent(t.Expected)))
	}
	if len(clauses) == 0 {
		return ""
	}
	return fmt.Sprintf("Among the %s, %s.",
		phrase.Count(len(side.latest)/2, "largest "+side.trader), phrase.List(clauses, len(clauses)))
}

func (r *report) turnoverListing(side turnoverSide) *listing {
	last := side.last()
	caption := r.withUnit(fmt.Sprintf("Turnover of %s, %d to %d", side.name, last.FromYear, last.Year))
	l := newListing("turnover-"+side.name, caption,
		capitalised(side.trader), fmt.Sprintf("%s in %d", capitalised(side.name), last.Year), "Turnover")
	hasExpected := !math.IsNaN(side.latest[0].Expected)
	if hasExpected {
		l.Columns = append(l.Columns, "Expected at its size", "Difference, in points")
	}
	l.Columns = append(l.Columns, "s, "+r.measure.UnitInWords())

	for _, t := range side.latest {
		row := []cell{r.country(t.Country), r.amount(t.Trade), percent(t.Turnover)}
		if hasExpected {
			row = append(row, percent(t.Expected), formatted(excess(t), writePoints))
		}
		l.add(append(row, number(t.SMLE))...)
	}
	return l
}
