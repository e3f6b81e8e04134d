// Package panel holds a network's flows year by year, in the form that the mathematics takes. Economies are numbered
// nodes, and only positive flows are stored. What is asked of a panel's flows alone belongs here: selecting, summing
// and comparing them.
package panel

import (
	"maps"
	"slices"

	"tradeurn/internal/stat/network"
)

// Flow is a positive flow between two different nodes.
type Flow struct {
	Exporter, Importer int32   // nodes: indices into the panel's Codes
	Value              float64 // in the unit of the panel's measure
	Mirror             bool    // the value comes from the importer's report, not from the exporter's
}

// Panel is the flows of every year. Its methods only read it, and the flows that they return are its own, not copies.
type Panel struct {
	Codes []string // each node's code, ascending
	Years []int    // ascending, perhaps with gaps; each has a flow
	Flows [][]Flow // for each of the Years, in order of exporter and then of importer

	// Partial has, for any of the Years, the nodes that are seen only in part. It may be nil.
	Partial map[int]Partial

	aside map[int][]Flow // the flows of the years that SetAside took out of the Years
}

// Has reports whether a year is one of the Years.
func (p *Panel) Has(year int) bool {
	_, found := slices.BinarySearch(p.Years, year)
	return found
}

// In returns a year's flows, or nil if the panel lacks the year.
func (p *Panel) In(year int) []Flow {
	if i, found := slices.BinarySearch(p.Years, year); found {
		return p.Flows[i]
	}
	return p.aside[year]
}

// SetAside returns the panel with some years taken out of its Years, so that whatever goes through the years passes
// over them. In, and the methods that take a year, still give the flows of one that is asked for.
func (p *Panel) SetAside(years []int) *Panel {
	rest := &Panel{Codes: p.Codes, Partial: p.Partial, aside: map[int][]Flow{}}
	maps.Copy(rest.aside, p.aside)
	for k, year := range p.Years {
		if slices.Contains(years, year) {
			rest.aside[year] = p.Flows[k]
			continue
		}
		rest.Years = append(rest.Years, year)
		rest.Flows = append(rest.Flows, p.Flows[k])
	}
	return rest
}

// UpTo returns the panel without the years after one, or any that is set aside. It keeps all the codes, so nodes keep
// their numbers.
func (p *Panel) UpTo(year int) *Panel {
	n, _ := slices.BinarySearch(p.Years, year+1)
	// Without spare capacity, the later years can be neither reached by reslicing nor overwritten by appending.
	return &Panel{Codes: p.Codes, Years: p.Years[:n:n], Flows: p.Flows[:n:n], Partial: p.Partial}
}

// Nodes lists the nodes with a flow, in or out, in any of the years, in ascending order.
func (p *Panel) Nodes(years ...int) []int {
	hasFlow := make([]bool, len(p.Codes))
	for _, year := range years {
		for _, flow := range p.In(year) {
			hasFlow[flow.Exporter] = true
			hasFlow[flow.Importer] = true
		}
	}

	var nodes []int
	for node := range hasFlow {
		if hasFlow[node] {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Exporters lists the nodes with exports in a year, in ascending order.
func (p *Panel) Exporters(year int) []int {
	var exporters []int
	for flows := p.In(year); len(flows) > 0; {
		exporter := int(flows[0].Exporter)
		exporters = append(exporters, exporter)
		flows = flows[countBefore(flows, exporter+1):]
	}
	return exporters
}

// ExportsOf returns one exporter's flows in a year, in order of importer.
func (p *Panel) ExportsOf(year, exporter int) []Flow {
	flows := p.In(year)
	return flows[countBefore(flows, exporter):countBefore(flows, exporter+1)]
}

// countBefore returns how many of a year's flows come from nodes before the exporter.
func countBefore(flows []Flow, exporter int) int {
	count, _ := slices.BinarySearchFunc(flows, exporter, func(flow Flow, exporter int) int {
		return int(flow.Exporter) - exporter
	})
	return count
}

// Matrix returns a year's flows among the nodes. Row and column i stand for nodes[i].
func (p *Panel) Matrix(year int, nodes []int) network.Matrix {
	m := network.NewMatrix(len(nodes))
	for _, link := range p.Network(year, nodes).Links {
		m.Row(int(link.From))[link.To] = link.Weight
	}
	return m
}

// Network is [Panel.Matrix] as a list of links. They are in order if the nodes ascend.
func (p *Panel) Network(year int, nodes []int) network.Sparse {
	const leftOut = -1
	place := slices.Repeat([]int32{leftOut}, len(p.Codes))
	for i, node := range nodes {
		place[node] = int32(i)
	}

	flows := p.In(year)
	links := make([]network.Link, 0, len(flows))
	for _, flow := range flows {
		i, j := place[flow.Exporter], place[flow.Importer]
		if i != leftOut && j != leftOut {
			links = append(links, network.Link{From: i, To: j, Weight: flow.Value})
		}
	}
	return network.Sparse{N: len(nodes), Links: links}
}

// Total returns the sum of the flows' values.
func Total(flows []Flow) float64 {
	total := 0.0
	for _, flow := range flows {
		total += flow.Value
	}
	return total
}

// SharesInto writes one exporter's flows as shares of their total, which it returns. shares has a place for every
// node of the panel, and those without a flow become 0.
func SharesInto(shares []float64, flows []Flow) float64 {
	clear(shares)
	total := Total(flows)
	for _, flow := range flows {
		shares[flow.Importer] = flow.Value / total
	}
	return total
}
