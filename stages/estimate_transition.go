package stages

import (
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/urn/dirichlet"
)

// transition is the step from the prior year to the target year, among the target year's nodes.
type transition struct {
	priorYear, targetYear int
	codes                 []string         // of the nodes
	prior, target         network.Matrix   // the two years' flows, zeros included
	floors                dirichlet.Floors // what stands in for those zeros
	step                  float64          // how many of the panel's units one of prior, target and floors is
}

func newTransition(d data, priorYear, targetYear int) transition {
	nodes := d.Nodes(targetYear)
	prior := d.Matrix(priorYear, nodes)
	target := d.Matrix(targetYear, nodes)
	return transition{
		priorYear:  priorYear,
		targetYear: targetYear,
		codes:      d.codes(nodes),
		prior:      prior,
		target:     target,
		floors:     dirichlet.SmallestFlows(prior, target),
		step:       1,
	}
}

// inGridSteps returns the transition in a unit that suits the paper's grid. For US dollars that is the paper's own.
func (t transition) inGridSteps(d data, gridMax int) transition {
	if d.inPapersUnit() {
		return t
	}
	t.step = dirichlet.GridStep(t.prior, t.target, t.floors, gridMax)
	t.prior = dirichlet.InSteps(t.prior, t.step)
	t.target = dirichlet.InSteps(t.target, t.step)
	t.floors = t.floors.InSteps(t.step)
	return t
}

// fewestTransitionNodes gives each exporter two partners. With one, its share is 1 whatever s is.
const fewestTransitionNodes = 3

// onlyFactsRemedy is what is left to do with data from which s cannot be estimated.
const onlyFactsRemedy = "to measure the network alone, use --stages facts,report"

// chooseTransition resolves the two years of stages.estimate, and checks that s can be estimated from them.
func chooseTransition(d data, prior, target settings.Year) (transition, error) {
	priorYear, err := d.year("estimate.prior_year", prior, 0)
	if err != nil {
		return transition{}, err
	}
	targetYear, err := d.year("estimate.target_year", target, 0)
	if err != nil {
		return transition{}, err
	}

	oneCompleteYear := d.Years[0] == d.last
	if oneCompleteYear && priorYear == targetYear {
		return transition{}, fault.Inputf("s is estimated from two years, and the data's only complete year is %d; "+
			"add another, name an incomplete one in stages.estimate.target_year, or %s", d.last, onlyFactsRemedy)
	}
	if priorYear >= targetYear {
		return transition{}, fault.Usagef("stages.estimate.prior_year (%d) must come before target_year (%d)",
			priorYear, targetYear)
	}

	t := newTransition(d, priorYear, targetYear)
	if t.target.N < fewestTransitionNodes {
		return transition{}, fault.Inputf("s needs at least three economies, and %d has %d; add data, or %s",
			targetYear, t.target.N, onlyFactsRemedy)
	}
	if t.floors.Prior == 0 {
		return transition{}, fault.Inputf("the economies of %d have no flow among them in %d; "+
			"check their codes, or choose a later stages.estimate.prior_year", targetYear, priorYear)
	}
	return t, nil
}
