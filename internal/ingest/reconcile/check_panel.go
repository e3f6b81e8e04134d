package reconcile

import (
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// These checks look at the finished panel.

const (
	incompleteShare = 0.75 // of the year before's reporters or reported links
	incompleteTotal = 0.6  // of its total; 2009, the deepest real fall, kept 0.77
	trailingYears   = 3    // how many last years can be passed over
	bigExporter     = 0.01 // of the year's trade
	largestFlow     = 5e6  // million: ten times the largest real flow
	smallestWorld   = 100  // million, for many economies: a tenth of world trade in 1870
	manyEconomies   = 30
	firstLifetime   = 1948 // some states also had an earlier life
)

func (a *assembly) checkPanel() {
	a.checkLabels()
	for i, year := range a.Panel.Years {
		flows := a.Panel.Flows[i]
		row := results.Year{Year: year, Economies: len(a.Panel.Nodes(year)), Links: len(flows), Total: panel.Total(flows), Complete: true}
		lastReporter := int32(-1)
		for _, flow := range flows {
			if flow.Mirror {
				row.MirrorLinks++
			} else if flow.Exporter != lastReporter {
				row.Reporters, lastReporter = row.Reporters+1, flow.Exporter
			}
		}
		a.Years = append(a.Years, row)
		a.checkLifetimes(year, flows)
		if i > 0 {
			a.checkJumps(a.Years[i-1], row)
			a.checkMissingExporters(a.Years[i-1], year)
		}
	}
	a.checkLastYears()
	a.checkUnit()
}

func (a *assembly) checkJumps(before, now results.Year) {
	if now.Year > before.Year+1 {
		a.report(results.Warning, "year_gap", now.Year, "", "There are no flows between %d and %d.", before.Year, now.Year)
		return
	}
	if max(before.Links, now.Links) < panel.FewestForJump {
		return
	}
	if a.Panel.CoverageJumps(now.Year) {
		a.report(results.Warning, "coverage_jump", now.Year, "", "The number of flows goes from %s in %d to %s in %d. That is a change in coverage, so trends across it mislead.",
			phrase.Whole(before.Links), before.Year, phrase.Whole(now.Links), now.Year)
	}
	if max(before.Total, now.Total) > panel.JumpFactor*min(before.Total, now.Total) {
		a.report(results.Warning, "total_jump", now.Year, "", "Total trade goes from %s in %d to %s in %d.", phrase.Money(before.Total), before.Year, phrase.Money(now.Total), now.Year)
	}
	if before.Total > 3*unitFactor*now.Total && 2*now.Links > before.Links || now.Total > 3*unitFactor*before.Total && 2*before.Links > now.Links {
		a.report(results.Warning, "suspect_unit", now.Year, "", "%d and %d seem to be in different units. Set each file's unit under stages.ingest.files.", before.Year, now.Year)
	}
}

func (a *assembly) checkMissingExporters(before results.Year, year int) {
	reports := func(flows []panel.Flow) bool {
		return slices.ContainsFunc(flows, func(f panel.Flow) bool { return !f.Mirror })
	}
	for i, e := range a.economies {
		earlier, now := a.Panel.ExportsOf(before.Year, i), a.Panel.ExportsOf(year, i)
		share := panel.Total(earlier) / before.Total
		if share < bigExporter || !e.existsIn(year) || reports(now) || len(now) > 0 && !reports(earlier) {
			continue
		}
		remedy := ""
		if len(now) > 0 {
			remedy = " Its partners' reports stand in."
		}
		a.report(results.Warning, "missing_exporter", year, e.code, "%s had %s of exports in %d but reports none in %d.%s", e.name, phrase.Percent(share), before.Year, year, remedy)
	}
}

func (e *economy) existsIn(year int) bool {
	if e.area == nil || e.continuing {
		return true
	}
	return (year >= e.area.First || year < firstLifetime) && (e.area.Last == 0 || year <= e.area.Last)
}

func (a *assembly) checkLifetimes(year int, flows []panel.Flow) {
	counts, values := make([]int, len(a.economies)), make([]float64, len(a.economies))
	for _, flow := range flows {
		for _, node := range [2]int32{flow.Exporter, flow.Importer} {
			counts[node]++
			values[node] += flow.Value
		}
	}
	for i, e := range a.economies {
		if counts[i] > 0 && !e.existsIn(year) {
			a.report(results.Warning, "lifetime", year, e.code, "%s has %s worth %s in %d, when it did not exist as a state.", e.name, phrase.Count(counts[i], "flow"), phrase.Money(values[i]), year)
		}
	}
}

// checkLastYears marks the longest run of last years that all fall short of the year before them.
func (a *assembly) checkLastYears() {
	for from := max(len(a.Years)-trailingYears, 1); from < len(a.Years); from++ {
		full := a.Years[from-1]
		looksWhole := func(y results.Year) bool {
			reported := func(y results.Year) float64 { return float64(y.Links - y.MirrorLinks) }
			return full.Links < panel.FewestForJump || reported(y) >= incompleteShare*reported(full) &&
				float64(y.Reporters) >= incompleteShare*float64(full.Reporters) && y.Total >= incompleteTotal*full.Total
		}
		if slices.ContainsFunc(a.Years[from:], looksWhole) {
			continue
		}
		for i := from; i < len(a.Years); i++ {
			y := &a.Years[i]
			y.Complete = false
			a.report(results.Warning, "incomplete_year", y.Year, "", "%d looks incomplete: %s, %s and %s, against %d, %s and %s in %d. So `last` means %d; name %d in the settings to use it anyway.",
				y.Year, phrase.Count(y.Reporters, "reporter"), phrase.Count(y.Links, "flow"), phrase.Money(y.Total),
				full.Reporters, phrase.Whole(full.Links), phrase.Money(full.Total), full.Year, full.Year, y.Year)
		}
		return
	}
}

func (a *assembly) checkUnit() {
	for i, y := range slices.Backward(a.Years) {
		if k := slices.IndexFunc(a.Panel.Flows[i], func(f panel.Flow) bool { return f.Value > largestFlow }); k >= 0 {
			flow := a.Panel.Flows[i][k]
			a.report(results.Warning, "suspect_unit", y.Year, a.economies[flow.Exporter].code, "The flow from %s to %s in %d is %s, far above any real one. If the values are dollars or thousands, set stages.ingest.unit; s changes with it.",
				a.economies[flow.Exporter].name, a.economies[flow.Importer].name, y.Year, phrase.Money(flow.Value))
			return
		}
		if y.Complete && y.Reporters >= manyEconomies && y.Total < smallestWorld && len(a.Products) == 0 {
			a.report(results.Warning, "suspect_unit", y.Year, "", "%s export only %s in %d. Check stages.ingest.unit; s changes with it.", phrase.Count(y.Reporters, "reporter"), phrase.Money(y.Total), y.Year)
			return
		}
	}
}
