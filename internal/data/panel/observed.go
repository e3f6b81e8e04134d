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
		turned.Flows = append(turned.Flows, transpose(flows, len(p.Codes)))
	}
	return turned
}

// transpose turns a year's flows among n nodes round. It is a counting sort by importer, which keeps the exporters
// in order.
func transpose(flows []Flow, n int) []Flow {
	next := make([]int, n+1) // for each importer, where its next flow goes
	for _, flow := range flows {
		next[flow.Importer+1]++
	}
	for node := range n {
		next[node+1] += next[node]
	}
	turned := make([]Flow, len(flows))
	for _, flow := range flows {
		flow.Exporter, flow.Importer = flow.Importer, flow.Exporter
		turned[next[flow.Exporter]] = flow
		next[flow.Exporter]++
	}
	return turned
}

// WhollySeen lists the nodes that have exports which are wholly observed in any of the years, and those that have
// such imports. Each list goes from the largest sum of them to the smallest.
func (p *Panel) WhollySeen(years ...int) (exporters, importers []int) {
	exports := make([]float64, len(p.Codes))
	imports := make([]float64, len(p.Codes))
	for _, year := range years {
		for _, flow := range p.In(year) {
			if p.SeesExports(year, int(flow.Exporter)) {
				exports[flow.Exporter] += flow.Value
			}
			if p.SeesImports(year, int(flow.Importer)) {
				imports[flow.Importer] += flow.Value
			}
		}
	}
	return largestFirst(exports), largestFirst(imports)
}

// largestFirst lists the nodes whose total is positive.
func largestFirst(totals []float64) []int {
	var nodes []int
	for node, total := range totals {
		if total > 0 {
			nodes = append(nodes, node)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(totals[b], totals[a]) })
	return nodes
}
