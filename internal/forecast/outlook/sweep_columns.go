package outlook

import (
	"slices"

	"tradeurn/internal/stat/kernel/single"
)

// column gives the draws of the k-th exporter's sales to a set of importers, or nil if it can have none. They are
// valid until the workspace is next used.
type column func(k int, w *workspace) []float32

// keptColumn returns the column of the p-th set of the pass.
func (s *sweeper) keptColumn(p int) column {
	return func(k int, w *workspace) []float32 {
		single.Products(w.figure, nth(s.parts, p*len(s.exporters)+k, s.samples), s.rows[s.exporters[k]].totals)
		return w.figure
	}
}

// drawnColumn returns the column of one importer, or of the world.
func (s *sweeper) drawnColumn(importers []int) column {
	return func(k int, w *workspace) []float32 {
		exporter := s.exporters[k]
		row := &s.rows[exporter]
		if importers == nil {
			return row.totals
		}
		place, found := slices.BinarySearch(s.markets[exporter], importers[0])
		if !found {
			return nil
		}

		weights := s.network.weights(w.cell, exporter, place, w)
		for start := 0; start < s.samples; start += len(weights) {
			single.Products(w.figure[start:min(start+len(weights), s.samples)], weights, row.scales[start:])
		}
		if len(row.empty) > 0 {
			share := s.origin.flow(exporter, importers[0]) / s.origin.exports[exporter]
			for _, d := range row.empty {
				w.figure[d] = float32(share) * row.totals[d]
			}
		}
		return w.figure
	}
}

// sweepColumn hands over the draws of every corridor that leads to a set of importers.
func (s *sweeper) sweepColumn(set int, c column, w *workspace) {
	// The table's first run is the purchases from the world. Each set of exporters that is asked for gets another.
	runOf := make([]int, len(s.sellers.members))
	runs := 1
	for _, k := range s.buyers.corridors[set] {
		sellers := s.sellers.ofCorridor[k]
		if runOf[sellers] == 0 && s.sellers.members[sellers] != nil {
			runOf[sellers] = runs
			runs++
		}
	}
	w.table = zeroed(w.table, runs*s.samples)
	purchases := nth(w.table, 0, s.samples)
	for k, exporter := range s.exporters {
		values := c(k, w)
		if values == nil {
			continue
		}
		single.Add(purchases, values)
		for _, sellers := range s.sellersOf[exporter] {
			if runOf[sellers] > 0 {
				single.Add(nth(w.table, runOf[sellers], s.samples), values)
			}
		}
	}

	for _, k := range s.buyers.corridors[set] {
		sellers := s.sellers.ofCorridor[k]
		values := nth(w.table, runOf[sellers], s.samples)
		for measure, wholes := range [...][]float32{ExportShare: s.sales[sellers], ImportShare: purchases} {
			if !s.task.wanted[k][measure] {
				continue
			}
			figure := sample{draws: values, unit: s.unit}
			if Measure(measure) != Value {
				single.Fractions(w.figure, values, wholes)
				figure = sample{draws: w.figure, unit: 1}
			}
			s.task.visit(k, Measure(measure), figure, &w.orderer)
		}
	}
}
