package outlook

import (
	"slices"

	"tradeurn/internal/stat/kernel/single"
)

// column fills dst with the draws of the k-th exporter's sales to a set of importers. It reports false, and leaves dst
// as it is, if there can be none.
type column func(dst []float32, k int, w *workspace) bool

// keptColumn returns the column of the p-th set of the pass.
func (s *sweeper) keptColumn(p int) column {
	return func(dst []float32, k int, _ *workspace) bool {
		single.Products(dst, nth(s.parts, p*len(s.exporters)+k, s.samples), s.rows[s.exporters[k]].totals)
		return true
	}
}

// drawnColumn returns the column of one importer, or of the world.
func (s *sweeper) drawnColumn(importers []int) column {
	return func(dst []float32, k int, w *workspace) bool {
		exporter := s.exporters[k]
		row := &s.rows[exporter]
		if importers == nil {
			copy(dst, row.totals)
			return true
		}
		place, found := slices.BinarySearch(s.markets[exporter], importers[0])
		if !found {
			return false
		}

		weights := row.kept[row.ends[place]:row.ends[place+1]]
		if len(weights) == 0 {
			weights = s.network.weights(w.cell, exporter, place, w)
		}
		if len(weights) == 1 {
			single.Scale(dst, row.scales, weights[0])
		} else {
			for start := 0; start < s.samples; start += len(weights) {
				single.Products(dst[start:min(start+len(weights), s.samples)], weights, row.scales[start:])
			}
		}
		if len(row.empty) > 0 {
			share := s.origin.flow(exporter, importers[0]) / s.origin.exports[exporter]
			for _, d := range row.empty {
				dst[d] = float32(share) * row.totals[d]
			}
		}
		return true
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
	w.table = resized(w.table, runs*s.samples)
	s.sumColumn(c, runOf, w)
	purchases := nth(w.table, 0, s.samples)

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

// sumColumn fills the table's runs. An exporter's own run is written in place, which spares clearing and adding to it.
func (s *sweeper) sumColumn(c column, runOf []int, w *workspace) {
	isFilled := make([]bool, len(w.table)/s.samples)
	add := func(run int, values []float32) {
		if isFilled[run] {
			single.Add(nth(w.table, run, s.samples), values)
		} else {
			copy(nth(w.table, run, s.samples), values)
		}
		isFilled[run] = true
	}

	for k, exporter := range s.exporters {
		values, own := w.figure, 0
		for _, sellers := range s.sellersOf[exporter] {
			if runOf[sellers] > 0 && len(s.sellers.members[sellers]) == 1 {
				own = runOf[sellers]
				values = nth(w.table, own, s.samples)
			}
		}
		if !c(values, k, w) {
			continue
		}
		add(0, values)
		isFilled[own] = true
		for _, sellers := range s.sellersOf[exporter] {
			if run := runOf[sellers]; run > 0 && run != own {
				add(run, values)
			}
		}
	}
	for run := range isFilled {
		if !isFilled[run] {
			clear(nth(w.table, run, s.samples))
		}
	}
}
