package stages

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/urn/dirichlet"
)

// yearPair is the step from the prior year to the target year, among the target year's nodes. Its size follows the
// flows.
type yearPair struct {
	priorYear, targetYear int
	nodes                 []int            // in the panel
	codes                 []string         // of the nodes
	moves                 dirichlet.Moves  // the two years' flows
	floors                dirichlet.Floors // what stands in for their zeros
	step                  float64          // how many of the panel's units one of moves and floors is
}

func newYearPair(d data, priorYear, targetYear int) yearPair {
	nodes := d.Nodes(targetYear)
	moves := movesAmong(d.Panel, nodes, priorYear, targetYear)
	return yearPair{
		priorYear:  priorYear,
		targetYear: targetYear,
		nodes:      nodes,
		codes:      d.codes(nodes),
		moves:      moves,
		floors:     moves.SmallestFlows(),
		step:       1,
	}
}

// movesAmong returns two years' flows among the nodes. A row that is seen only in part in the prior year is left
// empty in both: it is not known to have had no exports, so it has no flat prior.
func movesAmong(p *panel.Panel, nodes []int, priorYear, targetYear int) dirichlet.Moves {
	isNode := make([]bool, len(p.Codes))
	for _, node := range nodes {
		isNode[node] = true
	}
	moves := make(dirichlet.Moves, len(nodes))
	for i, node := range nodes {
		if !p.SeesExports(priorYear, node) {
			continue
		}
		target := p.ExportsOf(targetYear, node)
		moves[i] = slices.Grow(moves[i], len(target))
		for pair := range panel.Paired(p.ExportsOf(priorYear, node), target) {
			if isNode[pair.Importer] {
				moves[i] = append(moves[i], dirichlet.Link{Prior: pair.Before, Target: pair.After})
			}
		}
	}
	return moves
}

// inGridSteps returns the pair in a unit that suits the paper's grid. For US dollars that is the paper's own.
func (t yearPair) inGridSteps(d data, gridMax int) yearPair {
	if d.inPapersUnit() {
		return t
	}
	t.step = t.moves.GridStep(t.floors, gridMax)
	t.moves = t.moves.InSteps(t.step)
	t.floors = t.floors.InSteps(t.step)
	return t
}

// fewestTransitionNodes gives each exporter two partners. With one, its share is 1 whatever s is.
const fewestTransitionNodes = 3

// chooseYearPair resolves the two years of stages.estimate, and checks that s can be estimated from them.
func chooseYearPair(d data, prior, target settings.Year) (yearPair, error) {
	if len(d.Years) == 0 {
		return yearPair{}, fault.Unfitf("s is estimated from exporters' shares, " +
			"and the data shows no economy's exports in full")
	}
	priorYear, err := d.year("estimate.prior_year", prior, 0)
	if err != nil {
		return yearPair{}, err
	}
	targetYear, err := d.year("estimate.target_year", target, 0)
	if err != nil {
		return yearPair{}, err
	}

	if prior == settings.First && target == settings.Last && priorYear >= targetYear {
		return yearPair{}, oneYearFault(d, priorYear)
	}
	if priorYear >= targetYear {
		return yearPair{}, fault.Usagef("stages.estimate.prior_year (%d) must come before target_year (%d)",
			priorYear, targetYear)
	}

	t := newYearPair(d, priorYear, targetYear)
	if len(t.nodes) < fewestTransitionNodes {
		return yearPair{}, fault.Unfitf("s needs at least three economies, and %d has %d", targetYear, len(t.nodes))
	}
	if t.floors.Prior == 0 {
		return yearPair{}, fault.Unfitf("the economies of %d have no flow among them in %d; check their codes%s",
			targetYear, priorYear, t.laterPriorAdvice(d))
	}
	if t.floors.Target == 0 {
		return yearPair{}, fault.Unfitf("the data does not show in full what any exporter of %d sold in %d; "+
			"add those exports%s", targetYear, priorYear, t.laterPriorAdvice(d))
	}
	return t, nil
}

// laterPriorAdvice names the first later prior year that would do, or nothing.
func (t yearPair) laterPriorAdvice(d data) string {
	for _, year := range d.Years {
		if year <= t.priorYear || year >= t.targetYear {
			continue
		}
		if floors := newYearPair(d, year, t.targetYear).floors; floors.Prior > 0 && floors.Target > 0 {
			return fmt.Sprintf(", or set stages.estimate.prior_year to %d", year)
		}
	}
	return ""
}

// oneYearFault advises another target year only if there is one.
func oneYearFault(d data, year int) error {
	const reason = "s is estimated from two years, and the data's only complete year is %d"
	if slices.Max(d.Years) > year {
		return fault.Unfitf(reason+"; add another, or name an incomplete one in stages.estimate.target_year", year)
	}
	return fault.Unfitf(reason, year)
}

// transition is a yearPair with its flows as matrices, in the panel's unit.
type transition struct {
	yearPair
	prior, target network.Matrix // zeros included
}

func (t yearPair) withMatrices(d data) transition {
	full := transition{yearPair: t, prior: d.Matrix(t.priorYear, t.nodes), target: d.Matrix(t.targetYear, t.nodes)}
	for i, links := range t.moves {
		if len(links) == 0 {
			clear(full.target.Row(i)) // as movesAmong does
		}
	}
	return full
}
