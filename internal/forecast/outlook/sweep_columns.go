package outlook

import (
	"tradeurn/internal/stat/kernel/single"
)

// column is the sales to one set of importers.
type column struct {
	supplies []supply // ascending by exporter
	// fill gives dst the draws of one of them.
	fill func(dst []float32, from supply, w *workspace)
}

// supply is an exporter's part of a column.
type supply struct {
	exporter int32
	place    int32 // a single importer's among the exporter's markets, or else the exporter's among the exporters
}

// keptColumn returns the column of the p-th set of the pass.
func (s *sweeper) keptColumn(p int) column {
	return column{supplies: s.everyRow, fill: func(dst []float32, from supply, _ *workspace) {
		parts := nth(s.parts, p*len(s.exporters)+int(from.place), s.samples)
		single.Products(dst, parts, s.rows[from.exporter].totals)
	}}
}

// drawnColumn returns the column of one importer, or of the world.
func (s *sweeper) drawnColumn(importers []int) column {
	if importers == nil {
		fill := func(dst []float32, from supply, _ *workspace) { copy(dst, s.rows[from.exporter].totals) }
		return column{supplies: s.everyRow, fill: fill}
	}
	return column{supplies: s.supplies[importers[0]], fill: s.fillFlow}
}

// fillFlow gives dst the values of one flow.
func (s *sweeper) fillFlow(dst []float32, from supply, w *workspace) {
	exporter, place := int(from.exporter), int(from.place)
	row := &s.rows[exporter]
	weights := s.kept.at(row.slots[place])
	if len(weights) == 0 {
		weights = w.cell[:s.network.draws(exporter, place)]
		s.network.weights(weights, exporter, place, w)
	}

	if len(weights) == 1 {
		single.Scale(dst, row.scales, weights[0])
	} else {
		for start := 0; start < s.samples; start += len(weights) {
			single.Products(dst[start:min(start+len(weights), s.samples)], weights, row.scales[start:])
		}
	}
	if len(row.empty) > 0 {
		share := s.origin.flow(exporter, s.markets[exporter][place]) / s.origin.exports[exporter]
		for _, d := range row.empty {
			dst[d] = float32(share) * row.totals[d]
		}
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

	for _, from := range c.supplies {
		values, own := w.figure, 0
		for _, sellers := range s.sellersOf[from.exporter] {
			if runOf[sellers] > 0 && len(s.sellers.members[sellers]) == 1 {
				own = runOf[sellers]
				values = nth(w.table, own, s.samples)
			}
		}
		c.fill(values, from, w)
		add(0, values)
		isFilled[own] = true
		for _, sellers := range s.sellersOf[from.exporter] {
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
