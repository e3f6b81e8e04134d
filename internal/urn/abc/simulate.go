package abc

import (
	"context"
	"math"
	"sync"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/walk"
)

// simulation is a network drawn from a model, of which only the summary is kept.
type simulation struct {
	// positions holds each parameter's place in its prior, between 0 and 1, and last those of the walk's course.
	positions []float64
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
		draw = drawFromPriors(len(parameters) + courseUnknowns)
	}
	return parallel.Map(ctx, pool, b.count, func(k int) (simulation, error) {
		stream := sampling.NewStream(e.seed, "abc", b.name, int(b.model), k)
		positions := draw(stream)
		summary, err := e.simulateNetwork(ctx, e.ruleAt(b.model, parameters, positions, stream), stream)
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
	alpha, beta, gamma []float64 // by exporter
	threshold          float64   // ξ, a share
	course
}

// ruleAt sets the parameters to their positions, and draws each exporter's αᵢ = cᵢ · α · exp(spread · Zᵢ).
func (e *Experiment) ruleAt(m Model, parameters []Parameter, positions []float64, stream *sampling.Stream) rule {
	n := e.baseline.start.N
	r := rule{
		alpha:  make([]float64, n),
		beta:   make([]float64, n),
		gamma:  make([]float64, n),
		course: e.courseAt(positions),
	}
	byGroup := make([][Kinds]float64, max(len(e.groups), 1))
	for g := range byGroup {
		byGroup[g] = valuesFor(g, parameters, positions)
	}
	for i := range n {
		values := byGroup[0]
		if e.groupOf != nil {
			values = byGroup[e.groupOf[i]]
		}
		r.alpha[i] = e.centre(m, Alpha, i) * values[Alpha] * math.Exp(values[Spread]*stream.Normal())
		r.beta[i] = e.centre(m, BetaTerm, i) * values[BetaTerm]
		r.gamma[i] = e.centre(m, GammaTerm, i) * values[GammaTerm]
		r.threshold = values[Threshold] // the same for all
	}
	return r
}

// valuesFor returns the value of each kind of parameter for one group. A kind that the model lacks is 0.
func valuesFor(group int, parameters []Parameter, positions []float64) [Kinds]float64 {
	var values [Kinds]float64
	for k, p := range parameters {
		if p.group == allGroups || p.group == group {
			values[p.kind] = p.Prior.quantile(positions[k])
		}
	}
	return values
}

// workspace is the memory of one simulation or summary, which the next one reuses.
type workspace struct {
	final  network.Matrix
	spare  []float64 // as many as its cells
	sorter ranking.Sorter
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// workspaceFor takes one for n economies from the pool.
func workspaceFor(n int) *workspace {
	w := workspaces.Get().(*workspace)
	if w.final.N != n {
		w.final = network.NewMatrix(n)
		w.spare = make([]float64, n*n)
	}
	return w
}

// simulateNetwork walks from the start, and summarises what would be observed of the result.
func (e *Experiment) simulateNetwork(ctx context.Context, r rule, stream *sampling.Stream) (*Summary, error) {
	w := workspaceFor(e.baseline.start.N)
	defer workspaces.Put(w)

	s := walk.Reinforcement{Alpha: r.alpha, ExporterBeta: r.beta, ExporterGamma: r.gamma}
	c := walk.Course{Root: e.root, Steps: r.steps, Restart: r.restart}
	if err := e.walks.Run(ctx, w.final, s, c, stream); err != nil {
		return nil, err
	}
	walk.Censor(w.final, r.threshold)
	return e.summarise(w.final), nil
}
