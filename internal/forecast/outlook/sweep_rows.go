package outlook

import (
	"tradeurn/internal/stat/kernel/single"
)

// sweptRow is what is kept of an exporter's draws.
type sweptRow struct {
	totals []float32 // its exports
	scales []float32 // its total over the sum of its weights, or 0 in an empty draw
	empty  []int     // the draws without any weight, which keep the origin's shares
	slots  []slot    // by market: where its weights are kept
}

// leastWeight is the sum of weights below which a draw counts as empty: a round margin that keeps a total over it
// finite.
const leastWeight = 0x1p-50

// sweepRow draws the k-th exporter's row, and keeps its totals and its shares to the sets of a pass. setsOf says which
// of those hold each importer.
func (s *sweeper) sweepRow(k int, pass sets, setsOf [][]int, w *workspace) {
	exporter := s.exporters[k]
	sums := s.sumWeights(exporter, len(pass.members), setsOf, w)

	row := &s.rows[exporter]
	row.totals = resized(row.totals, s.samples)
	row.scales = resized(row.scales, s.samples)
	row.empty = nil
	for d, sum := range sums {
		w.sums[d] = float64(sum)
	}
	s.network.totals(w.totals, exporter, w.sums, w)
	inverses, perUnit := sums, 1/s.unit
	for d, sum := range sums {
		row.totals[d] = float32(w.totals[d] * perUnit)
		inverses[d] = 1 / sum
		if sum < leastWeight {
			inverses[d] = 0
			row.empty = append(row.empty, d)
		}
	}
	single.Products(row.scales, row.totals, inverses)

	for p, importers := range pass.members {
		part := nth(s.parts, p*len(s.exporters)+k, s.samples)
		single.Products(part, nth(w.table, p, s.samples), inverses)
		if len(row.empty) > 0 {
			atOrigin := s.origin.value(Corridor{Exporters: []int{exporter}, Importers: importers})
			for _, d := range row.empty {
				part[d] = float32(atOrigin / s.origin.exports[exporter])
			}
		}
	}
}

// sumWeights fills the workspace's table with the sum of a row's weights for each of some sets of importers, and then
// for all. It returns the last.
func (s *sweeper) sumWeights(exporter, sets int, setsOf [][]int, w *workspace) []float32 {
	w.table = zeroed(w.table, (sets+1)*s.samples)
	w.periodic = zeroed(w.periodic, (sets+1)*s.period)
	for place, importer := range s.markets[exporter] {
		weights := s.kept.at(s.rows[exporter].slots[place])
		if len(weights) == 0 {
			weights = w.cell[:s.network.draws(exporter, place)]
		}
		s.network.weights(weights, exporter, place, w)

		table := w.table
		if len(weights) < s.samples {
			table = w.periodic
		}
		single.Add(nth(table, sets, len(weights)), weights)
		for _, set := range setsOf[importer] {
			single.Add(nth(table, set, len(weights)), weights)
		}
	}
	if s.period > 0 {
		for set := range sets + 1 {
			repeat(w.figure, nth(w.periodic, set, s.period))
			single.Add(nth(w.table, set, s.samples), w.figure)
		}
	}
	return nth(w.table, sets, s.samples)
}

// repeat fills dst with a period over and over.
func repeat(dst, period []float32) {
	for filled := copy(dst, period); filled < len(dst); {
		filled += copy(dst[filled:], dst[:filled])
	}
}

// sumSales finds the totals of each set of exporters.
func (s *sweeper) sumSales() {
	s.sales = make([][]float32, len(s.sellers.members))
	for _, exporter := range s.exporters {
		for _, set := range s.sellersOf[exporter] {
			if len(s.sellers.members[set]) == 1 {
				s.sales[set] = s.rows[exporter].totals
				continue
			}
			if s.sales[set] == nil {
				s.sales[set] = make([]float32, s.samples)
			}
			single.Add(s.sales[set], s.rows[exporter].totals)
		}
	}
}
