package outlook

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/sampling"
)

// The rivals multiply each flow of the origin by growth from the past. Their constants are round numbers.
const (
	// rivalSteps is how many of the latest steps they draw from: enough to leave one beyond each end of a 90% range.
	rivalSteps = 20
	// mostRatio bounds a flow's growth against the world's, up and down. Without it, the rise of a flow from next to
	// nothing would be repeated from its later size.
	mostRatio = 10
	// fewestRatios is the size of the smallest pool that is drawn from.
	fewestRatios = 20
	// sizeClasses is how many classes of size there are. Each spans a factor of √10, down from all trade.
	sizeClasses = 16
)

// step is what became of flows from one year to another, a horizon later.
type step struct {
	start *snapshot
	world float64 // the logarithm of the growth of all trade
	// own holds, by exporter and in the order of its flows at the start, the logarithm of a flow's growth over the
	// world's. It is nil for an exporter that reports nothing at the end.
	own [][]float32
	// pools holds the flows' ratios of end to start, by class of size.
	pools [sizeClasses][]float32
}

func newStep(known *panel.Panel, year, horizon int) *step {
	start := newSnapshot(known, year)
	end := newSnapshot(known, year+horizon)
	trade := start.value(Corridor{})
	world := end.value(Corridor{}) / trade
	s := &step{start: start, world: math.Log(world), own: make([][]float32, len(start.rows))}
	later := make([]float64, len(start.rows)) // an exporter's flows at the end, by importer
	for exporter, flows := range start.rows {
		if end.exports[exporter] == 0 {
			continue
		}
		clear(later)
		for _, flow := range end.rows[exporter] {
			later[flow.Importer] = flow.Value
		}
		s.own[exporter] = make([]float32, 0, len(flows))
		for _, flow := range flows {
			ratio := min(later[flow.Importer]/flow.Value, world*mostRatio)
			s.own[exporter] = append(s.own[exporter], float32(math.Log(max(ratio/world, 1.0/mostRatio))))
			class := sizeClass(flow.Value / trade)
			s.pools[class] = append(s.pools[class], float32(ratio))
		}
	}
	return s
}

func sizeClass(partOfTrade float64) int {
	return int(min(-2*math.Log10(partOfTrade), sizeClasses-1))
}

// pastRatios keeps the steps of the latest origin. A step depends on no year after its end, so it serves later ones.
type pastRatios map[stepKey]*step

type stepKey struct {
	isTurned      bool
	year, horizon int
}

// steps returns the latest steps that are known at the model's origin.
func (p pastRatios) steps(m model) []*step {
	known := m.view.rows
	var steps []*step
	for k := len(known.Years) - 1; k >= 0; k-- {
		key := stepKey{isTurned: m.view.isTurned, year: known.Years[k], horizon: m.horizon}
		if len(steps) == rivalSteps || !known.Has(key.year+m.horizon) {
			delete(p, key)
			continue
		}
		if p[key] == nil {
			p[key] = newStep(known, key.year, m.horizon)
		}
		steps = append(steps, p[key])
	}
	return steps
}

// rival is a network of the origin's flows, whose weights are their values over their exporter's total at the origin.
type rival struct {
	layout
}

func newRival(m model, samples int) rival {
	origin := newSnapshot(m.view.rows, m.origin)
	markets := make([][]int, len(origin.rows))
	for exporter, flows := range origin.rows {
		markets[exporter] = make([]int, 0, len(flows))
		for _, flow := range flows {
			markets[exporter] = append(markets[exporter], int(flow.Importer))
		}
	}
	return rival{layout{origin: origin, samples: samples, markets: markets}}
}

func (r *rival) draws(_, _ int) int { return r.samples }

func (r *rival) totals(dst []float64, exporter int, sums []float64, _ *workspace) {
	floats.ScaleTo(dst, r.origin.exports[exporter], sums)
}

// pastYears has one draw for each past step, in which the world grows as it did then, and each flow departs from the
// world as it did then. A flow's departures are centred on 0, since carrying its whole trend forward scores far worse.
// One that was not there does not depart.
type pastYears struct {
	rival
	values [][]float32 // the weights by exporter, and then by market and draw
}

func (p pastRatios) years(m model) *pastYears {
	steps := p.steps(m)
	n := &pastYears{rival: newRival(m, len(steps))}
	n.values = make([][]float32, len(n.markets))
	var logs []float64
	for exporter, flows := range n.origin.rows {
		if len(flows) == 0 {
			continue
		}
		logs = resized(logs, len(flows)*len(steps))
		seen := make([]departures, len(flows))
		for d, s := range steps {
			s.fillDepartures(logs[d:], len(steps), flows, seen)
		}
		for place, flow := range flows {
			mean := seen[place].sum / seen[place].count
			logShare := math.Log(flow.Value / n.origin.exports[exporter])
			draws := nth(logs, place, len(steps))
			for d, s := range steps {
				if math.IsNaN(draws[d]) {
					draws[d] = s.world + logShare
				} else {
					draws[d] += s.world + logShare - mean
				}
			}
		}
		kernel.Exp(logs)
		values := scaledToSingle(logs, 1)
		n.values[exporter] = values
	}
	return n
}

// departures sums up those of one flow.
type departures struct {
	sum, count float64
}

// fillDepartures writes the departure of each of an exporter's flows in the step, or NaN, a stride apart in dst.
func (s *step) fillDepartures(dst []float64, stride int, flows []panel.Flow, seen []departures) {
	own, then := s.own[flows[0].Exporter], s.start.rows[flows[0].Exporter]
	next := 0
	for place, flow := range flows {
		for next < len(own) && then[next].Importer < flow.Importer {
			next++
		}
		dst[place*stride] = math.NaN()
		if next < len(own) && then[next].Importer == flow.Importer {
			dst[place*stride] = float64(own[next])
			seen[place].sum += float64(own[next])
			seen[place].count++
			next++
		}
	}
}

func (n *pastYears) weights(dst []float32, exporter, place int, _ *workspace) {
	copy(dst, nth(n.values[exporter], place, n.samples))
}

// pastFlows draws each flow's growth apart, from that of the flows in its class of size.
type pastFlows struct {
	rival
	trade float64
	pools [sizeClasses][]float32
	keys  []uint64 // by exporter: names its streams
}

func (p pastRatios) flows(m model, samples int, seed uint64) *pastFlows {
	n := &pastFlows{rival: newRival(m, samples)}
	n.trade = n.origin.value(Corridor{})
	var pools [sizeClasses][]float32
	steps := p.steps(m)
	for class := range pools {
		ofSteps := make([][]float32, len(steps))
		for k, s := range steps {
			ofSteps[k] = s.pools[class]
		}
		pools[class] = slices.Concat(ofSteps...)
	}
	for class := range pools {
		n.pools[class] = widenedPool(&pools, class)
	}

	stream := sampling.NewStream(seed, "outlook", PastFlows, m.view.isTurned, m.origin)
	n.keys = make([]uint64, len(n.markets))
	for _, exporter := range m.view.rows.Exporters(m.origin) {
		n.keys[exporter] = stream.Uint64()
	}
	return n
}

// widenedPool returns a class's ratios, with the nearest classes' if it has too few. With none, nothing grows.
func widenedPool(pools *[sizeClasses][]float32, class int) []float32 {
	pool := slices.Clip(pools[class])
	for distance := 1; distance < sizeClasses && len(pool) < fewestRatios; distance++ {
		for _, near := range []int{class - distance, class + distance} {
			if 0 <= near && near < sizeClasses {
				pool = append(pool, pools[near]...)
			}
		}
	}
	if len(pool) == 0 {
		return []float32{1}
	}
	return pool
}

func (n *pastFlows) weights(dst []float32, exporter, place int, w *workspace) {
	value := n.origin.rows[exporter][place].Value
	w.stream.Restart(n.keys[exporter] + uint64(place))
	w.stream.ResampleSingles(dst, n.pools[sizeClass(value/n.trade)], float32(value/n.origin.exports[exporter]))
}
