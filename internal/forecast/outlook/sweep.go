package outlook

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"tradeurn/internal/stat/kernel/single"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// The budgets are round numbers that keep a run under 1.5 GB. They change no result.
const (
	// partsBudget bounds the bytes of the exporters' shares to sets of importers. More sets take more passes.
	partsBudget = 192 << 20
	// columnsBudget bounds the bytes of the columns that workers hold at once. More economies take fewer workers.
	columnsBudget = 192 << 20
	// keptBudget bounds the bytes of the weights that are kept from the rows for the columns. Others are drawn again.
	keptBudget = 512 << 20
	// mostBytes bounds what is kept for every economy and draw, as [MostSamples] says.
	mostBytes = 4 << 30
)

const (
	bytesPerDraw = 4
	// bytesPerFlow is about what the model and the sweep hold for each flow. It comes out of keptBudget.
	bytesPerFlow = 200
)

const (
	// worldExponent puts all trade at about 2³⁰ units. Single precision then has room for a total that has grown and is
	// divided by leastWeight, and for a flow of 10⁻⁴⁵ of the world's.
	worldExponent = 30
	// leastExponent is that of the smallest normal float64.
	leastExponent = -1022
)

// MostSamples returns how many networks of that many economies may be drawn. They take at most 32 bytes for each
// economy and draw, and running out of memory would kill the run without a word.
func MostSamples(economies int) int {
	return mostBytes / 32 / max(economies, 1)
}

// sweeper finds the draws of corridors without holding whole networks. It goes through the rows, for their totals and
// their shares to each set of importers. Then it goes through those sets, and draws those weights of a single
// importer again that it had no room to keep. No sum's order depends on the workers. The zero value is ready, and
// reuses its memory from sweep to sweep.
type sweeper struct {
	network network
	*layout
	task task
	unit float64 // of the values; see sample

	exporters []int       // those with markets
	everyRow  []supply    // the same, as a column that each of them supplies
	supplies  [][]supply  // by importer
	rows      []sweptRow  // by node
	sales     [][]float32 // for each set of exporters, its total in every draw
	sellers   sets
	buyers    sets
	sellersOf [][]int // by node: the sets of exporters that hold it

	kept       shelf     // the weights that the columns need not draw again
	parts      []float32 // by set of the current pass, exporter and draw: the share of the row that goes to the set
	partsBytes int       // if not 0, lets a test replace partsBudget and keptBudget

	mutex sync.Mutex
	idle  []*workspace
}

func (s *sweeper) sweep(ctx context.Context, n network, t task, pool parallel.Pool) error {
	s.prepare(n, t)
	defer s.finish()

	var several, others []int // sets of importers
	for set, members := range s.buyers.members {
		if len(members) > 1 {
			several = append(several, set)
		} else {
			others = append(others, set)
		}
	}

	size := max(len(s.exporters)*s.samples, 1)
	setsPerPass := max(cmp.Or(s.partsBytes, partsBudget)/(bytesPerDraw*size), 1)
	few := parallel.Pool{Workers: min(pool.Workers, max(columnsBudget/(bytesPerDraw*size), 1))}
	for isFirst := true; isFirst || len(several) > 0; isFirst = false {
		pass := several[:min(setsPerPass, len(several))]
		several = several[len(pass):]
		s.parts = resized(s.parts, len(pass)*size)
		passSets := s.buyers.only(pass)
		setsOf := passSets.byNode(len(s.markets))
		err := s.each(ctx, pool, len(s.exporters), func(k int, w *workspace) { s.sweepRow(k, passSets, setsOf, w) })
		if err != nil {
			return err
		}
		if isFirst {
			s.sumSales()
		}
		err = s.each(ctx, few, len(pass), func(k int, w *workspace) { s.sweepColumn(pass[k], s.keptColumn(k), w) })
		if err != nil {
			return err
		}
	}
	return s.each(ctx, few, len(others), func(k int, w *workspace) {
		s.sweepColumn(others[k], s.drawnColumn(s.buyers.members[others[k]]), w)
	})
}

func (s *sweeper) prepare(n network, t task) {
	s.network = n
	s.layout = n.shape()
	s.task = t
	s.unit = math.Ldexp(1, max(math.Ilogb(s.origin.value(Corridor{})), leastExponent+worldExponent)-worldExponent)
	s.rows = resized(s.rows, len(s.markets))
	s.listFlows()
	s.sellers = newSets(len(t.corridors))
	s.buyers = newSets(len(t.corridors))
	for k, c := range t.corridors {
		if slices.Contains(t.wanted[k][:], true) {
			s.sellers.add(k, c.Exporters)
			s.buyers.add(k, c.Importers)
		}
	}
	s.sellersOf = s.sellers.byNode(len(s.markets))
}

// finish lets go of the network, which would otherwise be held while the next one is made.
func (s *sweeper) finish() {
	s.kept.release()
	s.network = nil
	s.layout = nil
	s.task = task{}
}

// listFlows notes the exporters and each importer's supplies, and gives weights their slots while the budget lasts.
func (s *sweeper) listFlows() {
	s.exporters = s.exporters[:0]
	s.everyRow = s.everyRow[:0]
	s.supplies = resized(s.supplies, len(s.markets))
	for importer := range s.supplies {
		s.supplies[importer] = s.supplies[importer][:0]
	}

	flows := 0
	for _, markets := range s.markets {
		flows += len(markets)
	}
	s.kept = shelf{room: (cmp.Or(s.partsBytes, keptBudget) - flows*bytesPerFlow) / bytesPerDraw}
	for node, markets := range s.markets {
		if len(markets) == 0 {
			continue
		}
		s.everyRow = append(s.everyRow, supply{exporter: int32(node), place: int32(len(s.exporters))})
		s.exporters = append(s.exporters, node)

		row := &s.rows[node]
		row.slots = resized(row.slots, len(markets))
		for place, importer := range markets {
			s.supplies[importer] = append(s.supplies[importer], supply{exporter: int32(node), place: int32(place)})
			row.slots[place] = s.kept.reserve(s.network.draws(node, place))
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
	w.cell = resized(w.cell, single.Padded(s.samples))[:s.samples]
	w.figure = resized(w.figure, s.samples)
	for _, buffer := range []*[]float64{&w.sums, &w.totals, &w.logSums} {
		*buffer = resized(*buffer, s.samples)
	}
	return w
}
