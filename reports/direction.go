package reports

import (
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/ranking"
)

// direction is the economies' exports, or their imports, as far as they are seen whole.
type direction struct {
	rows        *panel.Panel // an economy's row holds its trade in this direction
	noun        string       // "exports" or "imports"
	partner     string       // "market" or "supplier"
	preposition string       // "to" or "from"
}

func exportsOf(p *panel.Panel) direction {
	return direction{rows: p, noun: "exports", partner: "market", preposition: "to"}
}

func importsOf(p *panel.Panel) direction {
	return direction{rows: p.Transposed(), noun: "imports", partner: "supplier", preposition: "from"}
}

// flows returns an economy's flows of a year, with the partner as their Importer. There are none unless all are seen.
func (d direction) flows(year, node int) []panel.Flow {
	if !d.rows.SeesExports(year, node) {
		return nil
	}
	return d.rows.ExportsOf(year, node)
}

// yearsWith returns those of the years in which an economy has flows.
func (d direction) yearsWith(node int, years []int) []int {
	return where(years, func(year int) bool { return len(d.flows(year, node)) > 0 })
}

// mainPartners returns the nodes of an economy's largest partners in a year, the largest first.
func (d direction) mainPartners(node, year, most int) []int {
	largest := ranking.Top[int]{Limit: most}
	for _, flow := range d.flows(year, node) {
		largest.Add(flow.Value, int(flow.Importer))
	}
	return largest.Items
}

// total is an economy's trade in a year, or 0 unless it is seen whole.
func (d direction) total(year, node int) float64 { return panel.Total(d.flows(year, node)) }

// ends returns the exporter and the importer of an economy's trade with a partner.
func (d direction) ends(code, partner string) (exporter, importer string) {
	if d.noun == results.ExportSide {
		return code, partner
	}
	return partner, code
}

// valueOf returns the one of an economy's flows that is with a partner, or 0.
func valueOf(partner int, flows []panel.Flow) float64 {
	for _, flow := range flows {
		if int(flow.Importer) == partner {
			return flow.Value
		}
	}
	return 0
}

// shareOf returns the part of an economy's flows that is with a partner. There must be a flow.
func shareOf(partner int, flows []panel.Flow) float64 {
	return valueOf(partner, flows) / panel.Total(flows)
}
