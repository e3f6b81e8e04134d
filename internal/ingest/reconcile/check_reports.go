package reconcile

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// These checks compare reports with each other.

const (
	worldTolerance = 0.01  // of the reported total
	worldSlack     = 1.0   // million, for figures rounded one by one
	gapFactor      = 2     // between the two raw.Sides' reports
	gapShare       = 0.001 // of the year's trade, which the difference must reach
	unitFactor     = 100   // between two files' values for the same flows
)

func (a *assembly) checkOverlaps(years []*reconciled) {
	repeats, suspected := 0, map[[2]int32]bool{}
	for _, y := range years {
		repeats += y.repeats
		for _, key := range slices.SortedFunc(maps.Keys(y.overlaps), func(x, y [2]int32) int { return slices.Compare(x[:], y[:]) }) {
			o, kept, other := y.overlaps[key], a.sources[key[0]].file.Name, a.sources[key[1]].file.Name
			a.report(results.Warning, "conflict", y.year, "", "%s of %d given twice with different values; %s holds over %s (conflicts: %s). The largest difference is from %s to %s: %s against %s.",
				phrase.Count(o.count, "flow"), y.year, kept, other, a.Conflicts,
				a.economies[o.kept.exporter].name, a.economies[o.kept.importer].name, phrase.Money(o.kept.value), phrase.Money(o.other.value))
			if ratio := math.Exp(math.Abs(o.logRatio) / float64(o.positive)); ratio > unitFactor && !suspected[key] {
				suspected[key] = true
				a.report(results.Warning, "suspect_unit", y.year, "", "%s and %s give the same flows a factor of about %s apart. Set the unit of one under stages.ingest.files.", kept, other, phrase.Number(ratio))
			}
		}
	}
	if repeats > 0 {
		a.report(results.Info, "repeated", 0, "", "%s counted once.", phrase.Count(repeats, "repeated value"))
	}
}

func (a *assembly) checkWorldTotals(y *reconciled) {
	for i, sum := range y.reported {
		total := a.totals[exporterYear{int32(i), int16(y.year)}]
		if total == nil || total.value == 0 {
			continue
		}
		for _, label := range slices.Sorted(maps.Keys(total.unallocated)) {
			sum += total.unallocated[label]
		}
		if e := a.economies[i]; math.Abs(sum-total.value) > max(worldTolerance*total.value, worldSlack) {
			a.report(results.Warning, "world_total", y.year, e.code, "%s's exports to its partners in %d add up to %s, but it reports %s to the World.", e.name, y.year, phrase.Money(sum), phrase.Money(total.value))
		}
	}
}

func (a *assembly) checkMirrorGaps(y *reconciled) {
	size := func(g mirrorGap) float64 { return math.Abs(g.exports - g.imports) }
	least := gapShare * panel.Total(y.flows)
	gaps := slices.DeleteFunc(y.gaps, func(g mirrorGap) bool { return size(g) < least })
	slices.SortStableFunc(gaps, func(g, h mirrorGap) int { return cmp.Compare(size(h), size(g)) })
	for _, g := range gaps {
		from, to := a.economies[g.exporter], a.economies[g.importer]
		a.report(results.Warning, "mirror_gap", y.year, from.code, "%s reports exports of %s to %s in %d, which reports %s (without freight).", from.name, phrase.Money(g.exports), to.name, y.year, phrase.Money(g.imports))
	}
}
