package reconcile

import (
	"slices"

	"tradeurn/internal/data/results"
)

// checkObserved says what a panel that is seen only in part cannot show, how that was found, and how to overrule it.
func (a *assembly) checkObserved(p finalPanel, years []*reconciledYear, rows []results.Year) {
	limits := results.LimitsOf(results.WithoutStrays(p.Panel, rows), p.countryRows())
	if limits == "" {
		return
	}
	trade := allTradeIn(filter(p.Years, func(year int) bool { return !p.SeesAll(year) })...)
	why := "That is inferred from who reports."
	switch {
	case slices.ContainsFunc(years, func(y *reconciledYear) bool { return y.sight.basis == byName }):
		a.infof(results.ObservedCheck, trade, "%s That follows from stages.ingest.reporters.", limits)
		return
	case slices.ContainsFunc(years, func(y *reconciledYear) bool { return y.sight.basis == byWorldTotal }):
		why = "That is inferred from who reports, and from World totals that are over twice the partners' sum."
	case slices.ContainsFunc(years, func(y *reconciledYear) bool { return y.sight.basis == byHubs }):
		why = "That is inferred, since every flow touches one of a few economies."
	}
	hasUnusedImports := slices.ContainsFunc(years, func(y *reconciledYear) bool { return y.unusedImports > 0 })
	if hasUnusedImports && a.rules.Mirror == mirrorNone {
		why += " Importers' reports are not used, since stages.ingest.mirror is none."
	}
	a.infof(results.ObservedCheck, trade,
		"%s %s To overrule it, list in stages.ingest.reporters the economies whose whole "+
			"trade the files hold, or set it to [all] if no flow is missing.", limits, why)
}
