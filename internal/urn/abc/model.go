// Package abc fits the extended urn model to a network of shares by approximate Bayesian computation.
package abc

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/walk"
)

// Model is one of four nested models.
type Model int

// Each model adds to the one before.
const (
	Single     Model = iota // one s
	PerCountry              // αᵢ = α · exp(spread · Zᵢ)
	Beta
	BetaGamma
	Models
)

// ModelNames are the models' names in settings and tables.
var ModelNames = [Models]string{"single", "per_country", "beta", "beta_gamma"}

func (m Model) String() string { return ModelNames[m] }

// Prior is uniform between two bounds, or uniform in the logarithm.
type Prior struct {
	Low, High float64
	Log       bool
}

// At returns the prior's quantile. Inference works on that scale, where every prior is uniform on (0, 1).
func (p Prior) At(u float64) float64 {
	if p.Log {
		return p.Low * math.Pow(p.High/p.Low, u)
	}
	return p.Low + u*(p.High-p.Low)
}

// The kinds of parameter.
const (
	Alpha = iota
	Threshold
	Spread
	BetaTerm
	GammaTerm
	Kinds
)

// KindNames are the parameters' names in settings and tables.
var KindNames = [Kinds]string{"alpha", "xi", "spread", "beta", "gamma"}

// Parameter is one unknown: shared, or that of one group of exporters.
type Parameter struct {
	Name        string
	Kind, Group int // Group is -1 if it is shared
	Prior
}

// Experiment says how networks are simulated.
type Experiment struct {
	Start   network.Matrix // every row has positive weight
	Silent  []int          // rows that the observed network lacks, and that are blanked in simulated ones
	Steps   int
	Priors  [Kinds]Prior
	ByGroup [Kinds]bool
	Groups  []string
	GroupOf []int
	Seed    uint64

	baseline baseline
	root     int
}

// Prepare must be called once the fields are set. The walk starts at the largest exporter.
func (e *Experiment) Prepare() {
	e.baseline = newBaseline(e.Start)
	e.root = floats.MaxIdx(e.baseline.size)
}

// Parameters lists a model's unknowns.
func (e *Experiment) Parameters(m Model) (parameters []Parameter) {
	for kind := range Spread + int(m) {
		if !e.ByGroup[kind] || m == Single {
			parameters = append(parameters, Parameter{KindNames[kind], kind, -1, e.Priors[kind]})
			continue
		}
		for group, name := range e.Groups {
			parameters = append(parameters, Parameter{fmt.Sprintf("%s[%s]", KindNames[kind], name), kind, group, e.Priors[kind]})
		}
	}
	return parameters
}

// Summarise describes a network of shares as the forests see it.
func (e *Experiment) Summarise(shares network.Matrix) *Summary {
	s := Describe(shares)
	m := e.baseline.movementOf(shares)
	e.baseline.addMovement(s, m, shares)
	if len(e.Groups) > 1 {
		e.addGroups(s, m)
	}
	return s
}

func (e *Experiment) addGroups(s *Summary, m movement) {
	members := make([][]int, len(e.Groups))
	for i, group := range e.GroupOf {
		members[group] = append(members[group], i)
	}
	for group, name := range e.Groups {
		s.add("moved["+name+"]", stat.Mean(among(m.moved, members[group]), nil))
		s.add("toward_hubs["+name+"]", stat.Mean(among(m.toHubs, members[group]), nil))
		s.add("toward_common_partners["+name+"]", stat.Mean(among(m.toCommon, members[group]), nil))
	}
}

// Simulation is a network drawn from a model. Position holds its parameters on the priors' scale.
type Simulation struct {
	Position []float64
	*Summary
}

type workspace struct {
	walk.Walker
	final network.Matrix
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// Simulate draws networks from a model. position gives each one's parameters, and nil draws them from the priors.
func (e *Experiment) Simulate(ctx context.Context, m Model, count int, name string, position func(*sampling.Stream) []float64, pool parallel.Pool) ([]Simulation, error) {
	parameters := e.Parameters(m)
	return parallel.Map(ctx, pool, count, func(k int) (sim Simulation, err error) {
		stream := sampling.NewStream(e.Seed, "abc", name, int(m), k)
		if position != nil {
			sim.Position = position(stream)
		}
		for len(sim.Position) < len(parameters) {
			sim.Position = append(sim.Position, stream.Uniform())
		}
		w := workspaces.Get().(*workspace)
		defer workspaces.Put(w)
		if w.final.N != e.Start.N {
			w.final = network.NewMatrix(e.Start.N)
		}
		s, threshold := e.reinforcement(parameters, sim.Position, stream)
		if err := w.Run(ctx, w.final, e.Start, s, e.root, e.Steps, stream); err != nil {
			return sim, err
		}
		walk.Truncate(w.final, threshold)
		for i := range w.final.N {
			if simplex.Normalise(w.final.Row(i)); slices.Contains(e.Silent, i) { // observed shares are those of the links that are left
				clear(w.final.Row(i))
			}
		}
		sim.Summary = e.Summarise(w.final)
		return sim, nil
	})
}

func (e *Experiment) reinforcement(parameters []Parameter, position []float64, stream *sampling.Stream) (s walk.Reinforcement, threshold float64) {
	rows := map[float64][]float64{}
	rowOf := func(value float64) []float64 {
		if rows[value] == nil {
			rows[value] = slices.Repeat([]float64{value}, e.Start.N)
		}
		return rows[value]
	}
	for i := range e.Start.N {
		var values [Kinds]float64
		for k, p := range parameters {
			if p.Group < 0 || p.Group == e.GroupOf[i] {
				values[p.Kind] = p.At(position[k])
			}
		}
		s.Alpha, threshold = append(s.Alpha, values[Alpha]*math.Exp(values[Spread]*stream.Normal())), values[Threshold]
		s.Beta, s.Gamma = append(s.Beta, rowOf(values[BetaTerm])), append(s.Gamma, rowOf(values[GammaTerm]))
	}
	return s, threshold
}
