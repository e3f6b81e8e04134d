package abc

import (
	"context"
	"math"
	"slices"
	"sync"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/walk"
)

// simulation is a network drawn from a model, of which only the summary is kept.
type simulation struct {
	positions []float64 // each parameter's place in its prior, between 0 and 1
	summary   *Summary
}

// batch is an order for simulations.
type batch struct {
	model Model
	count int
	// name tells the batch's random streams from those of other batches of the model.
	name string
	// draw gives one simulation's positions. If it is nil, they come from the priors.
	draw func(*sampling.Stream) []float64
}

// simulate runs a batch. Each simulation has a stream of its own, so a longer batch begins with a shorter one.
func (e *Experiment) simulate(ctx context.Context, b batch, pool parallel.Pool) ([]simulation, error) {
	parameters := e.parameters(b.model)
	draw := b.draw
	if draw == nil {
		draw = drawFromPriors(len(parameters))
	}
	return parallel.Map(ctx, pool, b.count, func(k int) (simulation, error) {
		stream := sampling.NewStream(e.seed, "abc", b.name, int(b.model), k)
		positions := draw(stream)
		summary, err := e.simulateNetwork(ctx, e.ruleAt(parameters, positions, stream), stream)
		return simulation{positions: positions, summary: summary}, err
	})
}

// drawFromPriors returns a sampler of the positions of n independent parameters.
func drawFromPriors(n int) func(*sampling.Stream) []float64 {
	return func(stream *sampling.Stream) []float64 {
		positions := make([]float64, n)
		for k := range positions {
			positions[k] = stream.Uniform()
		}
		return positions
	}
}

// rule is a model with a value for everything.
type rule struct {
	reinforcement walk.Reinforcement
	threshold     float64 // ξ, a share
}

// ruleAt sets the parameters to their positions, and draws each exporter's αᵢ = α · exp(spread · Zᵢ).
func (e *Experiment) ruleAt(parameters []Parameter, positions []float64, stream *sampling.Stream) rule {
	n := e.baseline.start.N
	s := walk.Reinforcement{
		Alpha: make([]float64, n),
		Beta:  make([][]float64, n),
		Gamma: make([][]float64, n),
	}

	// β and γ are the same along a row, so exporters with equal values can share one row's memory.
	rows := map[float64][]float64{}
	constantRow := func(value float64) []float64 {
		if rows[value] == nil {
			rows[value] = slices.Repeat([]float64{value}, n)
		}
		return rows[value]
	}

	var threshold float64
	for i := range n {
		values := e.valuesFor(i, parameters, positions)
		s.Alpha[i] = values[Alpha] * math.Exp(values[Spread]*stream.Normal())
		s.Beta[i] = constantRow(values[BetaTerm])
		s.Gamma[i] = constantRow(values[GammaTerm])
		threshold = values[Threshold] // the same for all
	}
	return rule{reinforcement: s, threshold: threshold}
}

// valuesFor returns the value of each kind of parameter for one exporter. A kind that the model lacks is 0.
func (e *Experiment) valuesFor(exporter int, parameters []Parameter, positions []float64) [Kinds]float64 {
	var values [Kinds]float64
	for k, p := range parameters {
		if p.group == allGroups || p.group == e.groupOf[exporter] {
			values[p.kind] = p.Prior.quantile(positions[k])
		}
	}
	return values
}

// workspace is the memory of one walk, which the next one reuses.
type workspace struct {
	walker walk.Walker
	final  network.Matrix
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// simulateNetwork walks from the start, and summarises what would be observed of the result.
func (e *Experiment) simulateNetwork(ctx context.Context, r rule, stream *sampling.Stream) (*Summary, error) {
	start := e.baseline.start
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	if w.final.N != start.N {
		w.final = network.NewMatrix(start.N)
	}

	if err := w.walker.Run(ctx, w.final, start, r.reinforcement, e.root, e.steps, stream); err != nil {
		return nil, err
	}
	e.censor(w.final, r.threshold)
	return e.summarise(w.final), nil
}

// censor turns weights into shares as the data has them: without those below the threshold, each row summing to 1
// over the links that are left, and without the exports of the silent economies.
func (e *Experiment) censor(weights network.Matrix, threshold float64) {
	walk.Truncate(weights, threshold)
	for i := range weights.N {
		simplex.Normalise(weights.Row(i))
	}
	for _, i := range e.silent {
		clear(weights.Row(i))
	}
}
