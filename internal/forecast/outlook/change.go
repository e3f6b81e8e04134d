package outlook

import (
	"math"

	"tradeurn/internal/data/panel"
)

// change is the growth of totals from one year of a panel to its next, in logarithms. Its slices follow the nodes, and
// hold NaN for one that lacks the trade in either year, and for all in a jump.
type change struct {
	from, to int
	world    float64   // of the exporters that report in both years
	isJump   bool      // the panel's coverage jumps, so this is not the growth of trade
	exports  []float64 // of each exporter, less the world's
	demand   []float64 // of each importer, less what it would have been had its suppliers' shares stood still
	// sales and purchases are each economy's part of all trade in the first year.
	sales, purchases []float64
}

// series picks one kind of growth from a change, with the economies' parts of trade.
type series func(c *change) (growth, parts []float64)

func exportGrowth(c *change) (growth, parts []float64) { return c.exports, c.sales }
func demandGrowth(c *change) (growth, parts []float64) { return c.demand, c.purchases }

func (c *change) years() float64 { return float64(c.to - c.from) }

// changesOf measures every change of a panel. Each depends on its two years alone.
func changesOf(p *panel.Panel) []change {
	var changes []change
	for k := 1; k < len(p.Years); k++ {
		changes = append(changes, newChange(newSnapshot(p, p.Years[k-1]), newSnapshot(p, p.Years[k])))
	}
	return changes
}

func newChange(before, after *snapshot) change {
	n := len(before.rows)
	c := change{
		from:      before.year,
		to:        after.year,
		exports:   make([]float64, n),
		demand:    make([]float64, n),
		sales:     make([]float64, n),
		purchases: make([]float64, n),
	}
	var worldBefore, worldAfter float64
	expected := make([]float64, n)
	bought := make([]float64, n)
	for i := range n {
		if before.exports[i] == 0 || after.exports[i] == 0 {
			continue
		}
		worldBefore += before.exports[i]
		worldAfter += after.exports[i]
		for _, flow := range before.rows[i] {
			expected[flow.Importer] += flow.Value / before.exports[i] * after.exports[i]
		}
		for _, flow := range after.rows[i] {
			bought[flow.Importer] += flow.Value
		}
	}

	c.world = logRatio(worldAfter, worldBefore)
	c.isJump = math.IsNaN(c.world) || before.panel.CoverageJumps(after.year)
	trade := before.value(Corridor{})
	for i := range n {
		c.exports[i] = logRatio(after.exports[i], before.exports[i]) - c.world
		c.demand[i] = logRatio(bought[i], expected[i])
		c.sales[i] = before.exports[i] / trade
		c.purchases[i] = before.imports[i] / trade
		if c.isJump {
			c.exports[i] = math.NaN()
			c.demand[i] = math.NaN()
		}
	}
	return c
}

// logRatio returns ln(a / b), or NaN unless both are positive.
func logRatio(a, b float64) float64 {
	if a == 0 || b == 0 {
		return math.NaN()
	}
	return math.Log(a) - math.Log(b)
}
