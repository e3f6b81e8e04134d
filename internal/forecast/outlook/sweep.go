package outlook

import (
	"context"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// network gives the draws of whole networks, a flow at a time. A flow is its exporter's total times its part of the
// row's weights. Every call with the same arguments gives the same draws, so they need not be kept.
type network interface {
	shape() *layout
	// weights fills dst with the weights of the flow to one of the exporter's markets, given by its place among them.
	weights(dst []float64, exporter, place int, w *workspace)
	// totals fills dst with the exporter's totals, given the sums of its weights.
	totals(dst []float64, exporter int, sums []float64, w *workspace)
}

// layout says which flows a network draws.
type layout struct {
	origin  *snapshot
	samples int
	markets [][]int // by exporter: the importers that it may sell to, ascending
}

func (l *layout) shape() *layout { return l }

// workspace is one worker's memory.
type workspace struct {
	stream  *sampling.Stream
	regimes sampling.Regimes
	sorter  ranking.Sorter

	gammas, cell, sum, whole, figure []float64 // each has a place for every draw
	table                            []float64 // room for several such
}

// The budgets are round numbers that keep a run well under a gigabyte. They change no result.
const (
	// partsBudget bounds the bytes of the exporters' shares to sets of importers. More sets take more passes.
	partsBudget = 192 << 20
	// columnsBudget bounds the bytes of the columns that workers hold at once. More economies take fewer workers.
	columnsBudget = 192 << 20
	// mostBytes bounds what is kept for every economy and draw, as [MostSamples] says.
	mostBytes = 4 << 30
)

// MostSamples returns how many networks of that many economies may be drawn. They take 32 bytes for each economy and
// draw, and running out of memory would kill the run without a word.
func MostSamples(economies int) int {
	return mostBytes / 32 / max(economies, 1)
}

// sweeper finds the draws of corridors without holding whole networks. It goes through the rows, for their totals and
// their shares to each set of importers. Then it goes through those sets, and draws the column of a single importer
// again. No sum's order depends on the workers. The zero value is ready, and reuses its memory from sweep to sweep.
type sweeper struct {
	network network
	*layout
	task task

	exporters []int       // those with markets
	rows      []sweptRow  // by node
	sales     [][]float64 // for each set of exporters, its total in every draw
	sellers   sets
	buyers    sets

	parts []float32 // by set of the current pass, exporter and draw: the share of the row that goes to the set

	mutex sync.Mutex
	idle  []*workspace
}

// sweptRow is what is kept of an exporter's draws.
type sweptRow struct {
	totals []float64 // its exports
	scales []float64 // its total over the sum of its weights, or 0 in an empty draw
	empty  []int     // the draws without any weight, which keep the origin's shares
}

// leastWeight is the sum of weights below which a draw counts as empty: a round margin that keeps a total over it
// finite.
const leastWeight = 1e-200

func (s *sweeper) sweep(ctx context.Context, n network, t task, pool parallel.Pool) error {
	s.prepare(n, t)
	var several, others []int // sets of importers
	for set, members := range s.buyers.members {
		if len(members) > 1 {
			several = append(several, set)
		} else {
			others = append(others, set)
		}
	}

	size := max(len(s.exporters)*s.samples, 1)
	setsPerPass := max(partsBudget/(4*size), 1)
	few := parallel.Pool{Workers: min(pool.Workers, max(columnsBudget/(8*size), 1))}
	for isFirst := true; isFirst || len(several) > 0; isFirst = false {
		pass := several[:min(setsPerPass, len(several))]
		several = several[len(pass):]
		s.parts = resized(s.parts, len(pass)*size)
		err := s.each(ctx, pool, len(s.exporters), func(k int, w *workspace) { s.sweepRow(k, pass, w) })
		if err != nil {
			return err
		}
		if isFirst {
			s.sumSales()
		}
		err = s.each(ctx, few, len(pass), func(k int, w *workspace) { s.visitAll(pass[k], s.keptColumn(k, w), w) })
		if err != nil {
			return err
		}
	}
	return s.each(ctx, few, len(others), func(k int, w *workspace) {
		s.visitAll(others[k], s.drawnColumn(s.buyers.members[others[k]], w), w)
	})
}

func (s *sweeper) prepare(n network, t task) {
	s.network, s.layout, s.task = n, n.shape(), t
	s.rows = resized(s.rows, len(s.markets))
	s.exporters = s.exporters[:0]
	for node, markets := range s.markets {
		if len(markets) > 0 {
			s.exporters = append(s.exporters, node)
		}
	}
	s.sellers, s.buyers = newSets(len(t.corridors)), newSets(len(t.corridors))
	for k, c := range t.corridors {
		if slices.Contains(t.wanted[k][:], true) {
			s.sellers.add(k, c.Exporters)
			s.buyers.add(k, c.Importers)
		}
	}
}

// each runs jobs, and lends each a workspace.
func (s *sweeper) each(ctx context.Context, pool parallel.Pool, jobs int, job func(k int, w *workspace)) error {
	return pool.Each(ctx, jobs, func(k int) error {
		w := s.borrow()
		job(k, w)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.idle = append(s.idle, w)
		return nil
	})
}

func (s *sweeper) borrow() *workspace {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.idle) == 0 {
		s.idle = append(s.idle, &workspace{stream: sampling.NewStream(0)})
	}
	w := s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	for _, buffer := range []*[]float64{&w.gammas, &w.cell, &w.sum, &w.whole, &w.figure} {
		*buffer = resized(*buffer, s.samples)
	}
	return w
}

// sweepRow draws the k-th exporter's row, and keeps its totals and its shares to the sets of a pass.
func (s *sweeper) sweepRow(k int, pass []int, w *workspace) {
	exporter := s.exporters[k]
	w.table = resized(w.table, len(pass)*s.samples)
	clear(w.table)
	clear(w.sum)
	for place, importer := range s.markets[exporter] {
		s.network.weights(w.cell, exporter, place, w)
		kernel.AddScaled(w.sum, 1, w.cell)
		for p, set := range pass {
			if _, found := slices.BinarySearch(s.buyers.members[set], importer); found {
				kernel.AddScaled(nth(w.table, p, s.samples), 1, w.cell)
			}
		}
	}

	row := &s.rows[exporter]
	row.totals, row.scales, row.empty = resized(row.totals, s.samples), resized(row.scales, s.samples), nil
	s.network.totals(row.totals, exporter, w.sum, w)
	inverses := w.sum
	for d, sum := range w.sum {
		inverses[d] = 1 / sum
		if sum < leastWeight {
			inverses[d] = 0
			row.empty = append(row.empty, d)
		}
	}
	floats.MulTo(row.scales, row.totals, inverses)

	for p, set := range pass {
		part := nth(s.parts, p*len(s.exporters)+k, s.samples)
		for d, weight := range nth(w.table, p, s.samples) {
			part[d] = float32(weight * inverses[d])
		}
		if len(row.empty) > 0 {
			atOrigin := s.origin.value(Corridor{Exporters: []int{exporter}, Importers: s.buyers.members[set]})
			for _, d := range row.empty {
				part[d] = float32(atOrigin / s.origin.exports[exporter])
			}
		}
	}
}

// sumSales finds the totals of each set of exporters.
func (s *sweeper) sumSales() {
	totals := s.drawnColumn(nil, nil)
	s.sales = make([][]float64, len(s.sellers.members))
	for set, members := range s.sellers.members {
		if len(members) == 1 && totals[members[0]] != nil {
			s.sales[set] = totals[members[0]]
			continue
		}
		s.sales[set] = make([]float64, s.samples)
		totals.sum(s.sales[set], s.origin.members(members))
	}
}

// column holds each exporter's sales to a set of importers, by node and draw. It is nil for one that can have none.
type column [][]float64

func (c column) sum(dst []float64, exporters []int) {
	clear(dst)
	for _, exporter := range exporters {
		if c[exporter] != nil {
			kernel.AddScaled(dst, 1, c[exporter])
		}
	}
}

// keptColumn returns the column of the p-th set of the pass.
func (s *sweeper) keptColumn(p int, w *workspace) column {
	c := make(column, len(s.markets))
	w.table = resized(w.table, len(s.exporters)*s.samples)
	for k, exporter := range s.exporters {
		values, totals := nth(w.table, k, s.samples), s.rows[exporter].totals
		for d, share := range nth(s.parts, p*len(s.exporters)+k, s.samples) {
			values[d] = float64(share) * totals[d]
		}
		c[exporter] = values
	}
	return c
}

// drawnColumn returns the column of one importer, or of the world.
func (s *sweeper) drawnColumn(importers []int, w *workspace) column {
	c := make(column, len(s.markets))
	if importers == nil {
		for _, exporter := range s.exporters {
			c[exporter] = s.rows[exporter].totals
		}
		return c
	}

	w.table = resized(w.table, len(s.exporters)*s.samples)
	for k, exporter := range s.exporters {
		place, found := slices.BinarySearch(s.markets[exporter], importers[0])
		if !found {
			continue
		}
		values, row := nth(w.table, k, s.samples), &s.rows[exporter]
		s.network.weights(values, exporter, place, w)
		floats.Mul(values, row.scales)
		if len(row.empty) > 0 {
			share := s.origin.flow(exporter, importers[0]) / s.origin.exports[exporter]
			for _, d := range row.empty {
				values[d] = share * row.totals[d]
			}
		}
		c[exporter] = values
	}
	return c
}

// visitAll hands over the draws of every corridor that leads to a set of importers.
func (s *sweeper) visitAll(set int, c column, w *workspace) {
	purchases := w.whole
	c.sum(purchases, s.exporters)
	for _, k := range s.buyers.corridors[set] {
		sellers := s.sellers.ofCorridor[k]
		values := w.sum
		c.sum(values, s.origin.members(s.sellers.members[sellers]))
		if s.task.wanted[k][ExportShare] {
			divide(w.figure, values, s.sales[sellers])
			s.task.visit(k, ExportShare, w.figure, &w.sorter)
		}
		if s.task.wanted[k][ImportShare] {
			divide(w.figure, values, purchases)
			s.task.visit(k, ImportShare, w.figure, &w.sorter)
		}
		if s.task.wanted[k][Value] {
			s.task.visit(k, Value, values, &w.sorter)
		}
	}
}

// divide gives each part as a share of its whole. A share of nothing is 0.
func divide(shares, parts, wholes []float64) {
	for d, whole := range wholes {
		shares[d] = 0
		if whole > 0 {
			shares[d] = min(parts[d]/whole, 1)
		}
	}
}

// nth returns one of the runs of equal length that a table is made of.
func nth[T any](table []T, n, length int) []T {
	return table[n*length : (n+1)*length]
}

// resized returns a slice of that length, in the old one's memory if it fits. Its values are arbitrary.
func resized[T any](slice []T, n int) []T {
	return slices.Grow(slice[:0], n)[:n]
}
