package outlook

import (
	"cmp"
	"context"
	"math"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/kernel/single"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
)

// A corridor below minorCorridor of all trade hardly weighs in a score, so it is scored on fewDraws from each half:
// enough to leave a draw beyond each end of a 90% range. Both are round numbers that save time, and bias no CRPS.
const (
	minorCorridor = 1e-4
	fewDraws      = 20
)

// Most pairs are below slightPair of all trade, and together hold little of it. One in slightStride of them is scored,
// and counts for as many. Both are round numbers that save time.
const (
	slightPair   = 1e-5
	slightStride = 8
)

// judge scores the models of one origin after another.
type judge struct {
	panel  *panel.Panel // every year, outcomes included
	plan   Plan
	tally  tally
	memory sweeper
	past   pastRatios
}

func newJudge(p *panel.Panel, plan Plan) *judge {
	plan.Samples = max(cmp.Or(plan.Samples, defaultSamples), 2)
	return &judge{panel: p, plan: plan, tally: tally{}, past: pastRatios{}}
}

// trial is the corridors that are scored from one origin at one horizon, with what was observed of them.
type trial struct {
	origin        *snapshot
	horizon       int
	trade         float64 // all that is seen at the origin
	corridors     []Corridor
	kinds         []kind
	before, after []observation
}

// kind is a level, with its side if it has one.
type kind struct {
	level Level
	side  string
}

func (j *judge) newTrial(origin, horizon int) *trial {
	now := newSnapshot(j.panel.UpTo(origin), origin)
	later := newSnapshot(j.panel, origin+horizon)
	t := &trial{origin: now, horizon: horizon, trade: now.value(Corridor{})}
	add := func(k kind, c Corridor) {
		t.corridors = append(t.corridors, c)
		t.kinds = append(t.kinds, k)
		t.before = append(t.before, now.observe(c))
		t.after = append(t.after, later.observe(c))
	}

	slight := origin // so that the origins take turns among them
	for _, pair := range now.pairs() {
		if t.isSlight(PairLevel, now.value(pair)) {
			slight++
			if slight%slightStride != 0 {
				continue
			}
		}
		add(kind{level: PairLevel}, pair)
	}
	for _, node := range j.panel.Nodes(origin) {
		economy := []int{node}
		add(kind{level: EconomyLevel, side: "exports"}, Corridor{Exporters: economy})
		add(kind{level: EconomyLevel, side: "imports"}, Corridor{Importers: economy})
		if !j.panel.SeesAll(origin) && (now.seesExports(economy) || now.seesImports(economy)) {
			for _, group := range j.plan.Groups {
				add(kind{level: GroupLevel}, Corridor{Exporters: economy, Importers: group})
				add(kind{level: GroupLevel}, Corridor{Exporters: group, Importers: economy})
			}
		}
	}
	for _, sellers := range j.plan.Groups {
		for _, buyers := range j.plan.Groups {
			add(kind{level: GroupLevel}, Corridor{Exporters: sellers, Importers: buyers})
		}
	}
	return t
}

func (t *trial) isSlight(level Level, value float64) bool {
	return level == PairLevel && value < slightPair*t.trade
}

// isScored leaves out what has no outcome or no weight, and a share of the world, which is 1 by definition.
func (t *trial) isScored(k int, measure Measure) bool {
	c := t.corridors[k]
	isWhole := measure == ExportShare && c.Importers == nil || measure == ImportShare && c.Exporters == nil
	return !isWhole && t.after[k].known[measure] && t.before[k].figures[Value] > 0
}

// score adds the forecasts of one origin and horizon to the tally. It takes a model for each view.
func (j *judge) score(ctx context.Context, models []model, pool parallel.Pool) error {
	t := j.newTrial(models[0].origin, models[0].horizon)
	for _, name := range []string{Joint, PastYears, PastFlows} {
		marks := make([][len(Measures)]mark, len(t.corridors))
		visit := func(k int, measure Measure, draws sample, o *orderer) {
			if t.isScored(k, measure) {
				marks[k][measure] = t.mark(k, measure, draws, name == PastYears, o)
			}
		}
		for _, m := range models {
			if m.urnHorizon != m.horizon {
				continue
			}
			n, err := j.network(ctx, name, m, pool)
			if err != nil {
				return err
			}
			if err := j.memory.sweep(ctx, n, m.view.tasks(t.corridors, t.origin, visit), pool); err != nil {
				return err
			}
		}
		j.tally.add(name, t, marks)
	}
	return nil
}

func (j *judge) network(ctx context.Context, name string, m model, pool parallel.Pool) (network, error) {
	switch name {
	case PastYears:
		return j.past.years(m), nil
	case PastFlows:
		return j.past.flows(m, max(j.plan.Samples/2, 2), j.plan.Seed), nil // without common shocks, fewer draws do
	}
	m.holdsThin = true
	return m.network(ctx, j.plan.Samples, j.plan.Seed, pool)
}

// mark is how one forecast fared, in the unit of its measure.
type mark struct {
	isScored          bool
	crps, medianError float64
	isInside          bool // the outcome lay in the 90% range
}

// mark scores draws. They are two independent halves of a sample or else, if isExact, the whole distribution.
func (t *trial) mark(k int, measure Measure, s sample, isExact bool, o *orderer) mark {
	outcome := t.after[k].figures[measure] / s.unit
	draws, half := s.draws, len(s.draws)/2
	if !isExact && t.before[k].figures[Value] < minorCorridor*t.trade && half > fewDraws {
		draws = draws[half-fewDraws : half+fewDraws]
		half = fewDraws
	}

	first, second := draws[:half], draws[half:]
	if isExact {
		first, second = draws, draws
	}
	sorted := o.sort(draws)
	miss := 0.0
	for _, draw := range sorted {
		miss += math.Abs(draw - outcome)
	}

	// The CRPS is E|X − y| − ½ E|X − X′|.
	m := mark{isScored: true, crps: s.unit * (miss/float64(len(draws)) - o.meanDistance(first, second)/2)}
	m.medianError = s.unit * math.Abs(ranking.Quantile(sorted, 0.5)-outcome)
	m.isInside = !isOutside(outcome, ranking.Quantile(sorted, 0.05), ranking.Quantile(sorted, 0.95))
	return m
}

// sort returns the draws in ascending order, in the orderer's memory.
func (o *orderer) sort(draws []float32) []float64 {
	o.sorted = resized(o.sorted, len(draws))
	for d, draw := range draws {
		o.sorted[d] = float64(draw)
	}
	o.sorter.Sort(o.sorted)
	return o.sorted
}

// meanDistance returns the mean of |x − x′| over all pairs with a draw from each sample. The samples are small, so
// taking every pair by the vector is quicker than sorting them.
func (o *orderer) meanDistance(first, second []float32) float64 {
	room := single.Padded(len(first))
	o.first = zeroed(o.first, room)
	o.distances = resized(o.distances, room)
	copy(o.first, first)
	single.Distances(o.distances, o.first, second)
	sum := 0.0
	for _, distance := range o.distances[:len(first)] {
		sum += float64(distance)
	}
	return sum / float64(len(first)*len(second))
}
