package reconcile

import (
	"slices"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// coverage returns the rows of the table `years`, all marked as complete.
func (p finalPanel) coverage() []results.Year {
	rows := make([]results.Year, len(p.Years))
	for i, year := range p.Years {
		flows := p.Flows[i]
		row := results.Year{
			Year:      year,
			Economies: len(p.Nodes(year)),
			Links:     len(flows),
			Total:     panel.Total(flows),
			Complete:  true,
		}
		lastReporter := int32(-1) // the flows are in order of exporter
		for _, flow := range flows {
			switch {
			case flow.Mirror:
				row.MirrorLinks++
			case flow.Exporter != lastReporter:
				row.Reporters++
				lastReporter = flow.Exporter
			}
		}
		rows[i] = row
	}
	return rows
}

// checkYears compares the panel's years with each other, and with the size of real trade.
// It marks the stray years, and clears Complete in the last of the others if they look incomplete.
func (a *assembly) checkYears(p finalPanel, years []results.Year) {
	kept := a.checkStrays(years)
	for i := 1; i < len(kept); i++ {
		a.checkJumps(p, *kept[i-1], *kept[i])
	}
	a.checkLastYears(p, kept)
	a.checkLastTotal(p, kept)
	a.checkMagnitude(p, years)
}

// checkJumps compares a year with the one before it in the panel. The thresholds for a jump are the panel's own,
// since the models use them too.
func (a *assembly) checkJumps(p finalPanel, before, now results.Year) {
	if now.Year > before.Year+1 {
		flows := "no flows"
		if slices.Index(p.Years, now.Year) > slices.Index(p.Years, before.Year)+1 {
			flows = "only stray flows"
		}
		a.warnf("year_gap", about{year: now.Year}, "There are %s between %d and %d.", flows, before.Year, now.Year)
		return
	}
	if max(before.Links, now.Links) < panel.FewestForJump {
		return
	}

	if p.CoverageJumps(now.Year) {
		meaning := "That is a change in coverage, so trends across it mislead."
		if !p.SeesAll(now.Year) && p.wholeIn(before.Year) == p.wholeIn(now.Year) {
			meaning = "There are as many reporters in both; if they list their partners differently, " +
				"trends across it mislead."
		}
		a.warnf("coverage_jump", about{year: now.Year, trade: p.tradeOnlyInFuller(before.Year, now.Year)},
			"The number of flows goes from %s in %d to %s in %d. %s",
			phrase.Whole(before.Links), before.Year, phrase.Whole(now.Links), now.Year, meaning)
	}
	if max(before.Total, now.Total) > a.totalJumpFactor(p, before.Year)*min(before.Total, now.Total) {
		a.warnf("total_jump", about{year: now.Year, trade: changeInTotal(before, now)},
			"Total trade goes from %s in %d to %s in %d.",
			a.measure.Amount(before.Total), before.Year, a.measure.Amount(now.Total), now.Year)
	}
	if seemsInLargerUnit(before, now) || seemsInLargerUnit(now, before) {
		a.warnf("suspect_unit", about{year: now.Year, trade: allTradeIn(before.Year, now.Year)},
			"%d and %d seem to be in different units. Set each file's unit under stages.ingest.files.",
			before.Year, now.Year)
	}
}

// mayBeAllGoods reports whether neither the settings nor any table confine the panel to some products.
func (a *assembly) mayBeAllGoods() bool {
	hasSome := func(s *source) bool { return !s.Goods.All && len(s.Goods.Products) > 0 }
	return len(a.rules.Products) == 0 && !slices.ContainsFunc(a.sources, hasSome)
}

// productJumpFactor is the change in a year, up or down, that the trade in a few products does not make by itself.
// The price of crude oil about quadrupled from 1973 to 1974, and halved from 2014 to 2015.
const productJumpFactor = 4

// totalJumpFactor is the change from a year's total that is worth a warning. A few economies may live on one product,
// so their trade swings as a product's does.
func (a *assembly) totalJumpFactor(p finalPanel, year int) float64 {
	if a.mayBeAllGoods() && p.SeesAll(year) {
		return panel.JumpFactor
	}
	return productJumpFactor
}

// Two adjacent years seem to be in different units if one has a tiny total, though it has many of the other's flows.
const (
	// yearsUnitFactor is a round figure below the 1,000 between two units, by enough for trade or coverage to
	// have tripled.
	yearsUnitFactor = 300
	// comparableLinks is the share of the other year's flows that it must exceed. With fewer, the small total may
	// be that of a few stray rows.
	comparableLinks = 0.5
)

// seemsInLargerUnit reports whether a year's figures are so small beside another's that they may be billions, say,
// where the other's are millions.
func seemsInLargerUnit(y, other results.Year) bool {
	return other.Total > yearsUnitFactor*y.Total && float64(y.Links) > comparableLinks*float64(other.Links)
}

// Economies report late, so the newest years of a download are often incomplete.
const (
	// mostIncompleteYears is how many last years can be passed over. It is a round limit: a longer shortfall is
	// taken for a lasting change in coverage.
	mostIncompleteYears = 3
	// completeCoverage is the share of an earlier year's reporters, and of its reported flows, that a complete year
	// keeps. It is a round margin, which lets a few reporters come and go.
	completeCoverage = 0.75
	// completeTotal is the share of its total that a complete year keeps. 2009, the deepest real fall, kept 0.77.
	completeTotal = 0.6
	// completePartners is the share of their flows that a few reporters keep in a complete year. It is wider than
	// completeCoverage, since the small partners of one economy come and go, and do not average out.
	completePartners = 0.5
)

// checkLastYears marks the longest run of last years that all fall short of the year before them.
func (a *assembly) checkLastYears(p finalPanel, years []*results.Year) {
	for from := max(len(years)-mostIncompleteYears, 1); from < len(years); from++ {
		full, last := *years[from-1], years[from:]
		if slices.ContainsFunc(last, func(y *results.Year) bool { return a.looksComplete(p, *y, full) }) {
			continue
		}
		for _, y := range last {
			y.Complete = false
			a.warnIncomplete(p, *y, full)
		}
		return
	}
}

// looksComplete compares a year with an earlier one. Mirrored flows do not count, or they would hide late reporters,
// unless they are all that there is.
func (a *assembly) looksComplete(p finalPanel, y, earlier results.Year) bool {
	if earlier.Links < panel.FewestForJump {
		return true
	}
	keepsTotal := productJumpFactor*y.Total >= earlier.Total
	if !p.SeesAll(earlier.Year) {
		keepsPartners := float64(y.Links) >= completePartners*float64(earlier.Links)
		return keepsTotal && keepsPartners && p.wholeIn(y.Year).keeps(p.wholeIn(earlier.Year))
	}

	keepsFlows := float64(y.Links-y.MirrorLinks) >= completeCoverage*float64(earlier.Links-earlier.MirrorLinks)
	if earlier.Reporters == 0 {
		keepsFlows = float64(y.Links) >= completeCoverage*float64(earlier.Links)
	}
	keepsReporters := float64(y.Reporters) >= completeCoverage*float64(earlier.Reporters)
	if a.mayBeAllGoods() {
		keepsTotal = y.Total >= completeTotal*earlier.Total
	}
	return keepsFlows && keepsReporters && keepsTotal
}

// wholeCount counts the economies whose exports a year has whole, and those whose imports it has.
type wholeCount struct {
	exporters, importers int
}

func (p finalPanel) wholeIn(year int) wholeCount {
	exporters, importers := p.WhollySeen(year)
	return wholeCount{exporters: len(exporters), importers: len(importers)}
}

func (c wholeCount) keeps(earlier wholeCount) bool {
	return float64(c.exporters) >= completeCoverage*float64(earlier.exporters) &&
		float64(c.importers) >= completeCoverage*float64(earlier.importers)
}

func (a *assembly) warnIncomplete(p finalPanel, y, full results.Year) {
	if !p.SeesAll(full.Year) { // the table's count has partners too, and no importer
		now := p.wholeIn(y.Year)
		then := p.wholeIn(full.Year)
		y.Reporters = max(now.exporters, now.importers)
		full.Reporters = max(then.exporters, then.importers)
	}
	a.warnf("incomplete_year", about{year: y.Year, trade: allTradeIn(y.Year)},
		"%d looks incomplete: %s, %s and %s, against %d, %s and %s in %d. "+
			"So `last` means %d; name %d in the settings to use it anyway.",
		y.Year, phrase.Count(y.Reporters, "reporter"), phrase.Count(y.Links, "flow"), a.measure.Amount(y.Total),
		full.Reporters, phrase.Whole(full.Links), a.measure.Amount(full.Total), full.Year,
		full.Year, y.Year)
}

// checkLastTotal warns of a deep fall in the last year of a few reporters. It may be real, so the year is kept, but
// figures for the year to date look the same.
func (a *assembly) checkLastTotal(p finalPanel, years []*results.Year) {
	if len(years) < 2 {
		return
	}
	before, last := years[len(years)-2], years[len(years)-1]
	isComparable := last.Complete && last.Year == before.Year+1 && before.Links >= panel.FewestForJump
	if isComparable && !p.SeesAll(before.Year) && a.mayBeAllGoods() && last.Total < completeTotal*before.Total {
		a.warnf("total_jump", about{year: last.Year, trade: changeInTotal(*before, *last)},
			"Total trade goes from %s in %d to %s in %d. The year is used; check that it has all twelve months.",
			a.measure.Amount(before.Total), before.Year, a.measure.Amount(last.Total), last.Year)
	}
}

// The lower bound of real trade. Figures below it are likely to be in another unit than the one they were read in.
const (
	// smallestWorldTotal, in millions of US dollars or a like currency, is far below world trade even in 1870.
	smallestWorldTotal = 100
	// fewestWorldReporters is how many reporters make a year stand for the world. It is a round figure: a handful
	// of small economies may truly export that little.
	fewestWorldReporters = 30
)

// checkMagnitude warns of the latest year whose figures are too large or too small for the unit that they were read
// in. Of most quantities and currencies no size is known, so they pass.
func (a *assembly) checkMagnitude(p finalPanel, years []results.Year) {
	largestFlow := a.measure.LargestFlow()
	isTooLarge := func(f panel.Flow) bool { return largestFlow > 0 && f.Value > largestFlow }
	hasLowerBound := a.measure.IsNearDollar() && a.mayBeAllGoods()
	for i, y := range slices.Backward(years) {
		flows := p.Flows[i]
		if k := slices.IndexFunc(flows, isTooLarge); k >= 0 {
			from, to := p.economies[flows[k].Exporter], p.economies[flows[k].Importer]
			a.warnf("suspect_unit", about{year: y.Year, country: from.code, trade: allTradeIn()},
				"The flow from %s to %s in %d is %s, far above any real one. %s; s changes with it.",
				from.named(), to.named(), y.Year, a.measure.Amount(flows[k].Value), a.smallerUnitRemedy())
			return
		}

		isWorldTrade := hasLowerBound && y.Complete && p.SeesAll(y.Year) && y.Reporters >= fewestWorldReporters
		if isWorldTrade && y.Total < smallestWorldTotal {
			a.warnf("suspect_unit", about{year: y.Year, trade: allTradeIn()},
				"%s export only %s in %d. Check stages.ingest.unit; s changes with it.",
				phrase.Count(y.Reporters, "reporter"), a.measure.Amount(y.Total), y.Year)
			return
		}
	}
}

// smallerUnitRemedy says what to do about values that are too large for their unit.
func (a *assembly) smallerUnitRemedy() string {
	switch {
	case a.measure == measure.Dollars:
		return "If the values are dollars or thousands, set stages.ingest.unit"
	case a.measure.IsMoney():
		return "If the values are single " + a.measure.Name() + " or thousands, set stages.ingest.unit to units or " +
			"thousands"
	default:
		return "If the values are in a smaller unit, name it in stages.ingest.measure"
	}
}
