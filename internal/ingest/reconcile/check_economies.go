package reconcile

import (
	"cmp"
	"fmt"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// checkEconomies looks for economies of the panel that are unknown, that trade when they should not, or that fall
// silent.
func (a *assembly) checkEconomies(p finalPanel, years []results.Year) {
	a.checkUnknownLabels(p)
	for _, y := range years {
		a.checkLifetimes(p, y.Year)
	}
	years = filter(years, func(y results.Year) bool { return !y.Stray })
	for i := 1; i < len(years); i++ {
		a.checkMissingExporters(p, years[i-1], years[i].Year)
	}
}

// unknownListed is how many unknown labels get a warning of their own. It is a round limit, which keeps a file of
// ports or regions from burying the other findings.
const unknownListed = 20

// doubtfulUnknownShare is the share of unknown labels from which the known ones may be countries only by chance, as
// Georgia is among the states of the US. It is a round figure.
const doubtfulUnknownShare = 0.2

func (a *assembly) checkUnknownLabels(p finalPanel) {
	unknown := filter(p.economies, func(e *economy) bool { return e.unexplained })
	known := filter(p.economies, func(e *economy) bool { return e.area != nil })
	hint := ""
	isDetected := slices.ContainsFunc(a.sources, func(s *source) bool { return s.isDetected })
	areMany := float64(len(unknown)) >= doubtfulUnknownShare*float64(len(p.economies))
	hasPair := slices.ContainsFunc(unknown, func(e *economy) bool { return countries.IsLetterPair(e.code) })
	if isDetected && len(known) > 0 && (areMany || hasPair) {
		hint = fmt.Sprintf(
			" If the labels are not countries, set `codes: as_given`, or %q is taken for the country %s.",
			known[0].labels[0], known[0].name)
	}
	for _, e := range unknown[:min(len(unknown), unknownListed)] {
		a.warnf("unknown_label", about{country: e.code, trade: p.tradeOf(e)},
			"%q is not a known economy and stays as given. "+
				"If it is a group or another spelling, use stages.ingest.exclude or rename.%s",
			e.code, cmp.Or(stateListHint(e.code), hint))
	}
	if len(unknown) > unknownListed {
		a.warnf("unknown_label", about{trade: p.tradeOf(unknown[unknownListed:]...)},
			"%s not known either. If the nodes are not countries, set stages.ingest.codes to as_given.",
			phrase.Count(len(unknown)-unknownListed, "more label"))
	}
}

// stateListHint says what unknown letters would be in a list of states, since one such label does not make a file one.
func stateListHint(label string) string {
	for _, scheme := range []countries.Scheme{countries.GleditschWard, countries.COW} {
		area := scheme.Lookup(label)
		if area != nil && !countries.IsNumeric(label) {
			return fmt.Sprintf(" If all the file's codes are %s, where it is %s, set stages.ingest.codes.",
				scheme, area.Name)
		}
	}
	return ""
}

// checkLifetimes warns of states that have flows before they began or after they ended.
func (a *assembly) checkLifetimes(p finalPanel, year int) {
	counts := make([]int, len(p.economies))
	values := make([]float64, len(p.economies))
	for _, flow := range p.In(year) {
		counts[flow.Exporter]++
		counts[flow.Importer]++
		values[flow.Exporter] += flow.Value
		values[flow.Importer] += flow.Value
	}
	for i, e := range p.economies {
		if counts[i] > 0 && !e.mayTradeIn(year) {
			a.warnf("lifetime", about{year: year, country: e.code, trade: amountIn(values[i], year)},
				"%s has %s worth %s in %d, when it did not exist as a state.",
				e.asSubject(), phrase.Count(counts[i], "flow"), a.measure.Amount(values[i]), year)
		}
	}
}

// firstYearOfBirths is the first year in which a flow can be too early. The table of countries gives only a state's
// latest beginning, and some, such as Estonia, also had a life before the IMF's figures start.
const firstYearOfBirths = 1948

// mayTradeIn reports whether a year lies within the economy's lifetime, as far as that is known.
func (e *economy) mayTradeIn(year int) bool {
	if e.area == nil || e.continuing || year <= e.properUntil {
		return true
	}
	tooEarly := year >= firstYearOfBirths && year < e.area.First
	tooLate := e.area.Last != 0 && year > e.area.Last
	return !tooEarly && !tooLate
}

// bigExporterShare is the share of a year's trade from which an exporter's silence in the next is worth a warning.
// It is a round figure: small exporters come and go all the time.
const bigExporterShare = 0.01

// checkMissingExporters warns of big exporters that stop reporting, or whose mirrored exports vanish. One that was
// seen only as a reporter's supplier may well stop supplying it.
func (a *assembly) checkMissingExporters(p finalPanel, before results.Year, year int) {
	exports := "exports"
	if !p.SeesAll(before.Year) {
		exports = "the trade in the files"
	}
	for i, e := range p.economies {
		earlier := p.ExportsOf(before.Year, i)
		now := p.ExportsOf(year, i)
		share := panel.Total(earlier) / before.Total
		if share < bigExporterShare || !p.SeesExports(before.Year, i) || !e.mayTradeIn(year) || anyReported(now) {
			continue
		}
		isMirrored := len(now) > 0
		if isMirrored && !anyReported(earlier) { // as it was the year before
			continue
		}

		remedy := ""
		if isMirrored {
			remedy = " Its partners' reports stand in."
		}
		trade := amountIn(panel.Total(earlier), before.Year)
		a.warnf("missing_exporter", about{year: year, country: e.code, trade: trade},
			"%s had %s of %s in %d but reports none in %d.%s",
			e.asSubject(), phrase.Percent(share), exports, before.Year, year, remedy)
	}
}

// anyReported reports whether any of the flows is its exporter's own figure.
func anyReported(flows []panel.Flow) bool {
	return slices.ContainsFunc(flows, func(f panel.Flow) bool { return !f.Mirror })
}
