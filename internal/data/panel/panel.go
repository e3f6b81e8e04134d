// Package panel holds a network's flows year by year.
package panel

import (
	"slices"

	"tradeurn/internal/stat/network"
)

// Flow is a positive flow between two different nodes.
type Flow struct {
	Exporter, Importer int32
	Value              float64
	Mirror             bool
}

// Panel numbers its nodes in order of code.
type Panel struct {
	Codes []string
	Years []int    // ascending; each has a flow
	Flows [][]Flow // for each year, by exporter and then importer
}

// Has reports whether the panel has a year.
func (p *Panel) Has(year int) bool { return p.In(year) != nil }

// In returns a year's flows, or nil.
func (p *Panel) In(year int) []Flow {
	if i, found := slices.BinarySearch(p.Years, year); found {
		return p.Flows[i]
	}
	return nil
}

// Nodes lists the nodes with a flow, in or out, in any of the years.
func (p *Panel) Nodes(years ...int) []int {
	active := make([]bool, len(p.Codes))
	for _, year := range years {
		for _, flow := range p.In(year) {
			active[flow.Exporter], active[flow.Importer] = true, true
		}
	}
	var nodes []int
	for node, is := range active {
		if is {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Matrix returns a year's flows among the nodes.
func (p *Panel) Matrix(year int, nodes []int) network.Matrix {
	place := make([]int, len(p.Codes)) // 1 + the index in nodes
	for i, node := range nodes {
		place[node] = i + 1
	}
	m := network.NewMatrix(len(nodes))
	for _, flow := range p.In(year) {
		if i, j := place[flow.Exporter], place[flow.Importer]; i > 0 && j > 0 {
			m.Cells[(i-1)*m.N+j-1] = flow.Value
		}
	}
	return m
}

// ExportsOf returns one exporter's flows in a year.
func (p *Panel) ExportsOf(year, exporter int) []Flow {
	flows := p.In(year)
	first := func(node int) int {
		i, _ := slices.BinarySearchFunc(flows, node, func(f Flow, node int) int { return int(f.Exporter) - node })
		return i
	}
	return flows[first(exporter):first(exporter+1)]
}

// Total returns the sum of flows.
func Total(flows []Flow) float64 {
	total := 0.0
	for _, flow := range flows {
		total += flow.Value
	}
	return total
}

// SharesInto writes flows as shares by node, and returns their total.
func SharesInto(shares []float64, flows []Flow) float64 {
	clear(shares)
	total := Total(flows)
	for _, flow := range flows {
		shares[flow.Importer] = flow.Value / total
	}
	return total
}

// UpTo returns the panel without the years after one.
func (p *Panel) UpTo(year int) *Panel {
	n, _ := slices.BinarySearch(p.Years, year+1)
	return &Panel{p.Codes, p.Years[:n:n], p.Flows[:n:n]}
}

// JumpFactor is the change from one year to the next that trade does not make by itself.
// World trade grew by about half in 1974, its largest real change.
const JumpFactor = 1.6

// FewestForJump is the number of links below which a jump is no surprise.
const FewestForJump = 20

// CoverageJumps reports whether the number of flows jumps from the year before.
func (p *Panel) CoverageJumps(year int) bool {
	before, now := float64(len(p.In(year-1))), float64(len(p.In(year)))
	return min(before, now) > 0 && max(before, now) >= FewestForJump && max(before, now) > JumpFactor*min(before, now)
}
