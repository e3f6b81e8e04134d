package panel

import (
	"cmp"
	"math"
)

// Difference is one flow in two panels. A missing flow is 0.
type Difference struct {
	Exporter, Importer string
	Before, After      float64
	// The exporter's totals, which turn the values into shares.
	TotalBefore, TotalAfter float64
}

// Compare visits every flow of a year of one panel or of a year of another, in order of codes.
func Compare(before *Panel, beforeYear int, after *Panel, afterYear int, visit func(Difference)) {
	totals := func(p *Panel, year int) map[string]float64 {
		sums := map[string]float64{}
		for node, code := range p.Codes {
			sums[code] = Total(p.ExportsOf(year, node))
		}
		return sums
	}
	totalsBefore, totalsAfter := totals(before, beforeYear), totals(after, afterYear)
	for old, now := before.In(beforeYear), after.In(afterYear); len(old)+len(now) > 0; {
		order := len(now) - len(old) // decides once a list has run out
		if len(old) > 0 && len(now) > 0 {
			order = cmp.Or(cmp.Compare(before.Codes[old[0].Exporter], after.Codes[now[0].Exporter]), cmp.Compare(before.Codes[old[0].Importer], after.Codes[now[0].Importer]))
		}
		var d Difference
		if order <= 0 {
			d.Exporter, d.Importer, d.Before, old = before.Codes[old[0].Exporter], before.Codes[old[0].Importer], old[0].Value, old[1:]
		}
		if order >= 0 {
			d.Exporter, d.Importer, d.After, now = after.Codes[now[0].Exporter], after.Codes[now[0].Importer], now[0].Value, now[1:]
		}
		d.TotalBefore, d.TotalAfter = totalsBefore[d.Exporter], totalsAfter[d.Exporter]
		visit(d)
	}
}

// Differs allows for the rounding that a change of unit brings.
func Differs(a, b float64) bool {
	return math.IsNaN(a) != math.IsNaN(b) || math.Abs(a-b) > 1e-9*max(math.Abs(a), math.Abs(b))
}
