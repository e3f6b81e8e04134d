// Package turnover measures how much of an economy's trade changed partner between two years, and how much is usual at
// its size. Unlike the reinforcement s, turnover is a share, so it can be compared across economies and times.
//
// It speaks of a panel's rows, which are exports. A transposed panel gives the same for imports.
package turnover

import (
	"math"

	"tradeurn/internal/data/panel"
)

// Measure is the turnover of one economy, or of several together. Its first three fields are shares of its trade.
type Measure struct {
	Turnover float64 // ½ Σⱼ |share of partner j in the last year − that in the first|
	Entry    float64 // the part of that sum from partners that no row has in one of the two years
	Expected float64 // the mean turnover at its Size; NaN among too few economies
	Size     float64 // the geometric mean of its trade in the two years
	Trade    float64 // its trade in the last year
}

// Economy is the turnover of one node.
type Economy struct {
	Node int // in the panel
	Measure
}

// Of measures the economies with a row in both years of a window, in order of node. The panel's rows must be whole.
func Of(p *panel.Panel, w Window) []Economy {
	inFirst := partnersIn(p, w.From)
	inLast := partnersIn(p, w.To)

	var economies []Economy
	for _, node := range p.Exporters(w.To) {
		before := p.ExportsOf(w.From, node)
		after := p.ExportsOf(w.To, node)
		if len(before) == 0 {
			continue
		}
		e := Economy{Node: node}
		e.Turnover = Distance(before, after)
		e.Entry = min((shareOutside(before, inLast)+shareOutside(after, inFirst))/2, e.Turnover)
		e.Trade = panel.Total(after)
		e.Size = math.Sqrt(panel.Total(before)) * math.Sqrt(e.Trade)
		economies = append(economies, e)
	}
	setExpected(economies)
	return economies
}

// Together weights the economies, of which there must be one, by their trade in the last year. It has no Expected.
func Together(economies []Economy) Measure {
	all := Measure{Expected: math.NaN()}
	before := 0.0
	for _, e := range economies {
		all.Turnover += e.Trade * e.Turnover
		all.Entry += e.Trade * e.Entry
		all.Trade += e.Trade
		before += e.Size / e.Trade * e.Size
	}
	all.Turnover /= all.Trade
	all.Entry /= all.Trade
	all.Size = math.Sqrt(before) * math.Sqrt(all.Trade)
	return all
}

// roundingDistance is the distance up to which two rows count as equal: a round margin over the rounding of shares.
const roundingDistance = 1e-12

// Distance returns half the L1 distance between the shares of one exporter's flows in two years. Rows that differ only
// by rounding, as when every flow grew alike, have 0. It is NaN if either row is empty.
func Distance(before, after []panel.Flow) float64 {
	if len(before) == 0 || len(after) == 0 {
		return math.NaN()
	}
	totalBefore := panel.Total(before)
	totalAfter := panel.Total(after)
	sum := 0.0
	for pair := range panel.Paired(before, after) {
		sum += math.Abs(pair.After/totalAfter - pair.Before/totalBefore)
	}
	if sum/2 <= roundingDistance {
		return 0
	}
	return min(sum/2, 1)
}

// partnersIn marks the nodes that some row of a year has.
func partnersIn(p *panel.Panel, year int) []bool {
	isPartner := make([]bool, len(p.Codes))
	for _, flow := range p.In(year) {
		isPartner[flow.Importer] = true
	}
	return isPartner
}

// shareOutside returns the share of a row that goes to nodes that are not marked.
func shareOutside(flows []panel.Flow, marked []bool) float64 {
	outside := 0.0
	for _, flow := range flows {
		if !marked[flow.Importer] {
			outside += flow.Value
		}
	}
	return outside / panel.Total(flows)
}
