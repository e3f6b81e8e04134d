package abc

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/walk"
)

// Experiment simulates networks that can be compared with an observed one. It is safe for concurrent use.
type Experiment struct {
	baseline baseline       // the urns before a walk
	walks    *walk.Ensemble // from there
	root     int            // where a walk begins: the largest exporter
	observed *Summary
	unmoved  *Summary // of the start's own shares, without the floor

	steps    Prior
	restarts bool
	priors   [Kinds]Prior
	centred  [Kinds]bool
	centres  []float64
	byGroup  [Kinds]bool
	groups   []group // in order of name
	groupOf  []int   // each economy's index in groups
	seed     uint64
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

	e := &Experiment{
		baseline: newBaseline(start),
		walks:    walk.NewEnsemble(start),
		steps:    setup.Steps,
		restarts: setup.Restarts,
		priors:   setup.Priors,
		centred:  setup.Centred,
		centres:  setup.Centres,
		byGroup:  setup.ByGroup,
		seed:     setup.Seed,
	}
	e.root = floats.MaxIdx(e.baseline.logSize)
	e.groups, e.groupOf = indexGroups(setup.GroupOf)
	e.observed = e.summarise(setup.Target.Shares())
	e.unmoved = e.summarise(setup.Start.Shares())
	return e
}

// course is how a walk goes, whatever it reinforces. It is unknown, as the parameters are, but of no interest itself.
type course struct {
	steps   int     // its length
	restart float64 // as in walk.Walker
}

// courseUnknowns is how many positions a course takes.
const courseUnknowns = 2

// courseAt returns the course of a simulation, whose last positions it takes.
func (e *Experiment) courseAt(positions []float64) course {
	own := positions[len(positions)-courseUnknowns:]
	c := course{steps: int(math.Round(e.steps.quantile(own[0]) * float64(e.baseline.start.N)))}
	if e.restarts {
		c.restart = max(2*own[1]-1, 0)
	}
	return c
}

// centre returns what one exporter's parameter of a kind is multiplied by.
func (e *Experiment) centre(m Model, kind Kind, exporter int) float64 {
	if m == Single || !e.centred[kind] {
		return 1
	}
	return e.centres[exporter]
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
	s.addDirections(movement)
	if len(e.groups) > 1 {
		s.addGroupMovement(movement, e.groups)
	}
	return s
}
