package synthetic

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
)

// The shock falls in the last year, so that both the latest surprises and the event of the last five years show it.
// It is like nothing that happened. ShockNote spells out the economies' names.
const (
	shockExporter = "JPN"
	shockImporter = "USA"
	shockLoss     = 0.6 // the share of the flow that is lost
)

// shockPairBonus is added to the two economies' affinity, so that their trade is among the largest under any seed.
const shockPairBonus = 0.9

func isShockPair(a, b string) bool {
	return a == shockExporter && b == shockImporter || a == shockImporter && b == shockExporter
}

// substitutes make up for the loss, each in proportion to what it already sells to the importer.
var substitutes = []string{"DEU", "KOR", "CHN"}

// divert applies the shock to a year's flows, which are by pair. The importer buys as much as it would have.
// A panel too small to have all the economies has no shock.
func (w *world) divert(flows []float64) {
	n := len(w.economies)
	rank := func(code string) int {
		return slices.IndexFunc(w.economies, func(e economy) bool { return e.code == code })
	}
	concerned := append([]string{shockExporter, shockImporter}, substitutes...)
	if slices.ContainsFunc(concerned, func(code string) bool { return rank(code) < 0 }) {
		return
	}
	from := func(code string) *float64 { return &flows[rank(code)*n+rank(shockImporter)] }

	lost := shockLoss * *from(shockExporter)
	*from(shockExporter) -= lost
	supplied := 0.0
	for _, code := range substitutes {
		supplied += *from(code)
	}
	for _, code := range substitutes {
		*from(code) *= 1 + lost/supplied
	}
}

// ShockNote describes the demo's shock. Its value is the trade lost, if merges and exclusions have left the flow in
// the panel.
func ShockNote(p *panel.Panel) results.Check {
	year := Demo.LastYear
	lost := math.NaN()
	for _, flow := range p.In(year) {
		if p.Codes[flow.Exporter] == shockExporter && p.Codes[flow.Importer] == shockImporter {
			lost = flow.Value * shockLoss / (1 - shockLoss)
		}
	}
	return results.Check{
		Severity: results.Info,
		Check:    results.ShockCheck,
		Year:     year,
		Country:  shockExporter,
		Message: fmt.Sprintf("The demo has one invented shock, which never happened: in %d Japan loses %.0f%% of its "+
			"exports to the United States, which buys from Germany, South Korea and China instead.",
			year, 100*shockLoss),
		Value: lost,
		Share: lost / panel.Total(p.In(year)),
	}
}
