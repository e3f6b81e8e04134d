package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/phrase"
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

// latestPartners returns its main partners in the latest of the years in which it has any.
func (d direction) latestPartners(node int, years []int) []int {
	for _, year := range slices.Backward(years) {
		if partners := d.mainPartners(node, year, partnersShown); len(partners) > 0 {
			return partners
		}
	}
	return nil
}

// totalLine gives an economy's trade in the last complete year, or says why it cannot.
func (r *report) totalLine(d direction, node int) string {
	flows := d.flows(r.lastYear, node)
	switch {
	case !d.rows.SeesExports(r.lastYear, node):
		return fmt.Sprintf("The data does not have its whole %s of %d.", d.noun, r.lastYear)
	case len(flows) == 0:
		return fmt.Sprintf("The data has no %s of it in %d.", d.noun, r.lastYear)
	}
	return fmt.Sprintf("%s in %d: %s, %s %s.", capitalised(d.noun), r.lastYear,
		r.measure.Amount(panel.Total(flows)), d.preposition, phrase.Count(len(flows), d.partner))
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
