package reconcile

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/phrase"
)

// checkReports compares reports with each other: two files', an exporter's own total and its parts, and the two
// sides of a flow. It sees the economies as the files have them, before merges and exclusions.
func (a *assembly) checkReports(years []*reconciledYear) {
	a.checkOverlaps(years)
	for _, y := range years {
		a.checkWorldTotals(y)
		a.checkMirrorGaps(y)
	}
}

// filesUnitFactor is how far apart two files' values for the same flows must typically be for their units to be
// suspect. It is a round figure, far above a revision and well below the 1,000 between two units.
const filesUnitFactor = 100

// checkOverlaps warns of every year in which two sources differ, and once of each pair that seem to differ in unit.
func (a *assembly) checkOverlaps(years []*reconciledYear) {
	repeats := 0
	repeated := &stake{}
	suspected := map[sourcePair]bool{}
	for _, y := range years {
		if y.repeats > 0 {
			repeats += y.repeats
			repeated.value += y.repeated
			repeated.years = append(repeated.years, y.year)
		}
		for _, pair := range slices.SortedFunc(maps.Keys(y.overlaps), sourcePair.compare) {
			o := y.overlaps[pair]
			keptFile := a.sources[pair.kept].file.Name
			overruledFile := a.sources[pair.overruled].file.Name
			a.warnf("conflict", about{year: y.year, trade: amountIn(o.difference, y.year)},
				"%s of %d given twice with different values; %s holds over %s (conflicts: %s). "+
					"The largest difference is from %s to %s: %s against %s.",
				phrase.Count(o.count, "flow"), y.year, keptFile, overruledFile, a.rules.Conflicts,
				a.economies[o.kept.exporter].named(), a.economies[o.kept.importer].named(),
				a.measure.Amount(o.kept.value), a.measure.Amount(o.overruled.value))

			factor := o.typicalFactor()
			if factor > filesUnitFactor && !suspected[pair] {
				suspected[pair] = true
				both := slices.Compact([]*source{a.sources[pair.kept], a.sources[pair.overruled]})
				a.warnf("suspect_unit", about{year: y.year, trade: a.tradeOfSources(both)},
					"%s and %s give the same flows a factor of about %s apart. "+
						"Set the unit of one under stages.ingest.files.",
					keptFile, overruledFile, phrase.Number(factor))
			}
		}
	}
	if repeats > 0 {
		a.infof("repeated", repeated, "%s counted once.", phrase.Count(repeats, "repeated value"))
	}
}

// An exporter's flows may miss its reported total by the larger of these. Both are round margins.
const (
	worldTolerance = 0.01 // as a share of that total: a smaller gap hardly moves the exporter's shares
	worldSlack     = 1.0  // in millions of money: a small exporter's figures are rounded one by one
)

// checkWorldTotals warns of exporters whose flows do not add up to their World total, as when partners are missing
// from a download or a group was taken for an economy.
func (a *assembly) checkWorldTotals(y *reconciledYear) {
	for i, e := range a.economies {
		sum, total := a.sumAndWorldTotal(y, i)
		isOnlyAPartner := !y.sight.exports[i] && y.reported[i] > 0 && y.sight.basis != byWorldTotal
		if total == 0 || isOnlyAPartner {
			continue
		}
		gap := math.Abs(sum - total)
		if gap > worldTolerance*total && gap > a.roundingSlack(y, i) {
			a.warnf("world_total", about{year: y.year, country: e.code, trade: amountIn(gap, y.year)},
				"The exports of %s by partner in %d add up to %s, but it reports %s to the World.",
				e.named(), y.year, a.measure.Amount(sum), a.measure.Amount(total))
		}
	}
}

// sumAndWorldTotal returns the sum of an exporter's own reports, with those for unallocated areas, and what it reports
// to the World. Both are 0 if it gives no such total.
func (a *assembly) sumAndWorldTotal(y *reconciledYear, exporter int) (sum, world float64) {
	total := a.totals[exporterYear{exporter: int32(exporter), year: int16(y.year)}]
	if total == nil || total.value == 0 {
		return 0, 0
	}
	sum = y.reported[exporter]
	for _, label := range slices.Sorted(maps.Keys(total.unallocated)) { // sorted, so that it rounds the same
		sum += total.unallocated[label]
	}
	return sum, total.value
}

// roundingSlack is how far rounding alone may put an exporter's flows from its total. Quantities are published in
// whole units, so each flow and the total may be off by half of one.
func (a *assembly) roundingSlack(y *reconciledYear, exporter int) float64 {
	if a.measure.IsMoney() {
		return worldSlack
	}
	own := filter(y.flows, func(f panel.Flow) bool { return int(f.Exporter) == exporter && !f.Mirror })
	return float64(len(own)+1) / 2
}

// The two sides of a flow rarely agree, so a gap must be both wide and large to be worth a warning.
// Both thresholds are round figures.
const (
	mirrorGapFactor = 2     // one side reports more than this many times the other, which freight cannot explain
	mirrorGapShare  = 0.001 // the difference is at least this share of the year's trade, so the list stays short
)

// gap is the difference between the two sides' figures, free on board.
func (t twoSided) gap() float64 { return math.Abs(t.Value - t.imports.fob) }

func (t twoSided) isFarApart() bool {
	return t.imports.fob > mirrorGapFactor*t.Value || t.Value > mirrorGapFactor*t.imports.fob
}

// checkMirrorGaps warns of the year's large gaps, the largest first.
func (a *assembly) checkMirrorGaps(y *reconciledYear) {
	smallest := mirrorGapShare * panel.Total(y.flows)
	gaps := filter(y.twoSided, func(t twoSided) bool { return t.isFarApart() && t.gap() >= smallest })
	slices.SortStableFunc(gaps, func(t, u twoSided) int { return cmp.Compare(u.gap(), t.gap()) })
	valuation := ""
	if a.measure.IsMoney() {
		valuation = " (without freight)"
	}
	for _, both := range gaps {
		from, to := a.economies[both.Exporter], a.economies[both.Importer]
		a.warnf("mirror_gap", about{year: y.year, country: from.code, trade: amountIn(both.gap(), y.year)},
			"%s reports exports of %s to %s in %d, which reports %s%s.",
			from.asSubject(), a.measure.Amount(both.Value), to.named(), y.year,
			a.measure.Amount(both.imports.fob), valuation)
	}
}
