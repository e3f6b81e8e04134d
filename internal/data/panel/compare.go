package panel

import (
	"cmp"
	"math"
)

// Difference is one flow in two panels, or in two years. Both panels have the same measure.
type Difference struct {
	Exporter, Importer      string  // codes, since two panels may number their nodes differently
	Before, After           float64 // the flow's value; 0 where it is missing
	TotalBefore, TotalAfter float64 // the exporter's total, which turns a value into a share; 0 without exports
}

// Compare visits every flow that is in a year of one panel or in a year of another, changed or not, in order of codes.
func Compare(before *Panel, beforeYear int, after *Panel, afterYear int, visit func(Difference)) {
	earlier := newCursor(before, beforeYear)
	later := newCursor(after, afterYear)
	for len(earlier.flows) > 0 || len(later.flows) > 0 {
		var d Difference
		order := compareNext(&earlier, &later)
		if order <= 0 {
			d.Exporter, d.Importer, d.Before = earlier.take()
		}
		if order >= 0 {
			d.Exporter, d.Importer, d.After = later.take()
		}
		d.TotalBefore = earlier.totals[d.Exporter]
		d.TotalAfter = later.totals[d.Exporter]
		visit(d)
	}
}

// cursor goes through a year's flows.
type cursor struct {
	codes  []string
	flows  []Flow             // those not yet taken
	totals map[string]float64 // exports, by code
}

func newCursor(p *Panel, year int) cursor {
	totals := make(map[string]float64, len(p.Codes))
	for node, code := range p.Codes {
		totals[code] = Total(p.ExportsOf(year, node))
	}
	return cursor{codes: p.Codes, flows: p.In(year), totals: totals}
}

// take returns the next flow, and moves past it.
func (c *cursor) take() (exporter, importer string, value float64) {
	flow := c.flows[0]
	c.flows = c.flows[1:]
	return c.codes[flow.Exporter], c.codes[flow.Importer], flow.Value
}

// compareNext orders two cursors by the codes of their next flows. One that has run out comes last.
func compareNext(a, b *cursor) int {
	if len(a.flows) == 0 {
		return 1
	}
	if len(b.flows) == 0 {
		return -1
	}
	nextA, nextB := a.flows[0], b.flows[0]
	return cmp.Or(
		cmp.Compare(a.codes[nextA.Exporter], b.codes[nextB.Exporter]),
		cmp.Compare(a.codes[nextA.Importer], b.codes[nextB.Importer]),
	)
}

// roundingTolerance is relative. It is a round margin far above the 1e-16 by which a change of unit rounds a value.
const roundingTolerance = 1e-9

// Differs reports whether two numbers differ by more than rounding. NaN differs from every number, but not from NaN.
func Differs(a, b float64) bool {
	if math.IsNaN(a) != math.IsNaN(b) {
		return true
	}
	return math.Abs(a-b) > roundingTolerance*max(math.Abs(a), math.Abs(b))
}
