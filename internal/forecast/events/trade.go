package events

import (
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/outlook"
)

// trade is one year of a panel.
type trade struct {
	panel            *panel.Panel
	year             int
	exports, imports []float64 // by node
}

func tradeIn(p *panel.Panel, year int) trade {
	t := trade{panel: p, year: year}
	t.exports = t.suppliersOf(World)
	t.imports = t.marketsOf(World)
	return t
}

// marketsOf returns what a side sells to each node.
func (t trade) marketsOf(exporter Side) []float64 {
	sales := make([]float64, len(t.panel.Codes))
	for _, f := range t.panel.In(t.year) {
		if exporter.has(int(f.Exporter)) {
			sales[f.Importer] += f.Value
		}
	}
	return sales
}

// suppliersOf returns what a side buys from each node.
func (t trade) suppliersOf(importer Side) []float64 {
	purchases := make([]float64, len(t.panel.Codes))
	for _, f := range t.panel.In(t.year) {
		if importer.has(int(f.Importer)) {
			purchases[f.Exporter] += f.Value
		}
	}
	return purchases
}

func sumOver(side Side, byNode []float64) float64 {
	if len(side.Nodes) == 1 {
		return byNode[side.Nodes[0]]
	}
	sum := 0.0
	for node, value := range byNode {
		if side.has(node) {
			sum += value
		}
	}
	return sum
}

func (t trade) sales(s Side) float64     { return sumOver(s, t.exports) }
func (t trade) purchases(s Side) float64 { return sumOver(s, t.imports) }

// lacks reports whether a side has no trade at all, in or out.
func (t trade) lacks(s Side) bool { return t.sales(s) == 0 && t.purchases(s) == 0 }

func (t trade) seesSales(s Side) bool {
	return !slices.ContainsFunc(t.panel.Partial[t.year].Exporters, s.has)
}

func (t trade) seesPurchases(s Side) bool {
	return !slices.ContainsFunc(t.panel.Partial[t.year].Importers, s.has)
}

// sees reports whether a measure of a flow is seen whole.
func (t trade) sees(f flow, m outlook.Measure) bool {
	byExporter := t.seesSales(f.exporter) && t.sales(f.exporter) > 0
	byImporter := t.seesPurchases(f.importer) && t.purchases(f.importer) > 0
	switch m {
	case outlook.ExportShare:
		return byExporter
	case outlook.ImportShare:
		return byImporter
	default:
		return byExporter || byImporter
	}
}

// whole returns the trade of which a measure is a share, or 1 for a value.
func (t trade) whole(f flow, m outlook.Measure) float64 {
	switch m {
	case outlook.ExportShare:
		return t.sales(f.exporter)
	case outlook.ImportShare:
		return t.purchases(f.importer)
	default:
		return 1
	}
}

// isLarge reports whether a flow between two economies is one that the outlook would list in this year.
func (t trade) isLarge(f panel.Flow) bool {
	i, j := int(f.Exporter), int(f.Importer)
	return f.Value/t.exports[i] >= outlook.LeastShare && t.panel.SeesExports(t.year, i) ||
		f.Value/t.imports[j] >= outlook.LeastShare && t.panel.SeesImports(t.year, j)
}
