package panel

import (
	"cmp"
	"slices"
)

// Partial lists the nodes whose trade in a year is seen only in part. In one economy's own statistics, each partner
// appears with that economy alone, so its flows say nothing about its shares. Both lists are ascending.
type Partial struct {
	Exporters []int // whose row of the matrix is not whole
	Importers []int // whose column is not
}

// SetPartial records a year's nodes that are seen only in part, if it has any.
func (p *Panel) SetPartial(year int, partial Partial) {
	if len(partial.Exporters) == 0 && len(partial.Importers) == 0 {
		return
	}
	if p.Partial == nil {
		p.Partial = map[int]Partial{}
	}
	p.Partial[year] = partial
}

// SeesExports reports whether all of a node's exports in a year are observed, even if they are none.
func (p *Panel) SeesExports(year, node int) bool {
	_, isPartial := slices.BinarySearch(p.Partial[year].Exporters, node)
	return !isPartial
}

// SeesImports is SeesExports for its imports.
func (p *Panel) SeesImports(year, node int) bool {
	_, isPartial := slices.BinarySearch(p.Partial[year].Importers, node)
	return !isPartial
}

// SeesAll reports whether a year's whole network is observed.
func (p *Panel) SeesAll(year int) bool {
	partial := p.Partial[year]
	return len(partial.Exporters) == 0 && len(partial.Importers) == 0
}

// WholeRows returns the panel without the flows of exporters that are seen only in part, and without the years that
// then have none. Nodes keep their numbers. It may have no year at all.
func (p *Panel) WholeRows() *Panel {
	whole := &Panel{Codes: p.Codes, Partial: p.Partial}
	for k, year := range p.Years {
		flows := p.Flows[k]
		if len(p.Partial[year].Exporters) > 0 {
			isPartial := func(f Flow) bool { return !p.SeesExports(year, int(f.Exporter)) }
			flows = slices.DeleteFunc(slices.Clone(flows), isPartial)
		}
		if len(flows) > 0 {
			whole.Years = append(whole.Years, year)
			whole.Flows = append(whole.Flows, flows)
		}
	}
	return whole
}

// Transposed returns the panel with every flow turned round, so that what holds for exports can be asked of imports.
func (p *Panel) Transposed() *Panel {
	turned := &Panel{Codes: p.Codes, Years: p.Years, Partial: map[int]Partial{}}
	for year, partial := range p.Partial {
		turned.Partial[year] = Partial{Exporters: partial.Importers, Importers: partial.Exporters}
	}
	for _, flows := range p.Flows {
		flows = slices.Clone(flows)
		for i := range flows {
			flows[i].Exporter, flows[i].Importer = flows[i].Importer, flows[i].Exporter
		}
		slices.SortStableFunc(flows, func(a, b Flow) int { return cmp.Compare(a.Exporter, b.Exporter) })
		turned.Flows = append(turned.Flows, flows)
	}
	return turned
}
