package abc

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
)

// LargestEconomies returns, in ascending order, the at most limit nodes with the largest sum of exports and imports.
func LargestEconomies(flows network.Matrix, limit int) []int {
	degrees := network.DegreesOf(flows)
	trade := floats.AddTo(make([]float64, flows.N), degrees.OutStrength, degrees.InStrength)
	largest := ranking.Descending(trade)[:min(limit, flows.N)]
	slices.Sort(largest)
	return largest
}

// Setup says what is to be explained, and what is assumed. Both networks have the same three or more economies.
type Setup struct {
	Start  network.Matrix // the flows that fill the urns before a walk
	Floor  float64        // the positive weight that stands in for a zero in Start, so that any link can open
	Target network.Matrix // the flows whose shares are observed

	StepsPerEconomy int          // a walk's length, over the number of economies
	Priors          [Kinds]Prior // one for each kind, whether or not a model has it
	Seed            uint64       // the run's seed, from which every stream is derived

	// ByGroup marks the kinds that have a value for each group of exporters. Single ignores it, and Threshold must
	// not be marked, since one ξ cuts the whole network.
	ByGroup [Kinds]bool
	// GroupOf names each economy's group. It may be nil if ByGroup marks nothing.
	GroupOf []string
}

// Experiment simulates networks that can be compared with an observed one. It is safe for concurrent use.
type Experiment struct {
	baseline baseline // the urns before a walk
	root     int      // where a walk begins: the largest exporter
	steps    int      // a walk's length
	silent   []int    // the economies without observed exports, whose simulated ones are blanked to match
	observed *Summary

	priors  [Kinds]Prior
	byGroup [Kinds]bool
	groups  []group // in order of name
	groupOf []int   // each economy's index in groups
	seed    uint64
}

// group is a set of exporters that share a parameter.
type group struct {
	name    string
	members []int
}

// NewExperiment prepares the urns, and summarises the target. It leaves the setup's matrices as they are.
func NewExperiment(setup Setup) *Experiment {
	start := setup.Start.Clone()
	start.Floor(setup.Floor)
	shares := setup.Target.Shares()

	e := &Experiment{
		baseline: newBaseline(start),
		steps:    setup.StepsPerEconomy * start.N,
		silent:   emptyRows(shares),
		priors:   setup.Priors,
		byGroup:  setup.ByGroup,
		seed:     setup.Seed,
	}
	e.root = floats.MaxIdx(e.baseline.logSize)
	e.groups, e.groupOf = indexGroups(setup.GroupOf)
	e.observed = e.summarise(shares)
	return e
}

func emptyRows(m network.Matrix) []int {
	var empty []int
	for i := range m.N {
		if floats.Sum(m.Row(i)) == 0 {
			empty = append(empty, i)
		}
	}
	return empty
}

// indexGroups turns each economy's group name into the groups, in order of name, and each economy's index among them.
func indexGroups(nameOf []string) (groups []group, groupOf []int) {
	names := slices.Compact(slices.Sorted(slices.Values(nameOf)))
	for _, name := range names {
		groups = append(groups, group{name: name})
	}
	for i, name := range nameOf {
		g := slices.Index(names, name)
		groups[g].members = append(groups[g].members, i)
		groupOf = append(groupOf, g)
	}
	return groups, groupOf
}

// parameters lists a model's unknowns, by kind and then by group.
func (e *Experiment) parameters(m Model) []Parameter {
	var parameters []Parameter
	for kind := range Kinds {
		if !m.has(kind) {
			continue
		}
		parameter := Parameter{Name: kind.String(), Prior: e.priors[kind], kind: kind, group: allGroups}
		if !e.byGroup[kind] || m == Single {
			parameters = append(parameters, parameter)
			continue
		}
		for g, group := range e.groups {
			parameter.Name = fmt.Sprintf("%s[%s]", kind, group.name)
			parameter.group = g
			parameters = append(parameters, parameter)
		}
	}
	return parameters
}

// summarise gives all that the forests see of a network of shares: the paper's summaries, and how it differs from the
// start. A forest picks summaries by their index, so another order would give other results.
func (e *Experiment) summarise(shares network.Matrix) *Summary {
	s := Describe(shares)
	movement := e.baseline.movementTo(shares)
	s.addDistances(movement, e.baseline)
	s.addGrain(e.baseline.grainOf(shares))
	s.addDirections(movement)
	if len(e.groups) > 1 {
		s.addGroupMovement(movement, e.groups)
	}
	return s
}
