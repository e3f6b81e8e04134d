package stages

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/turnover"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

// noteOnMaximum words where a maximum lies. One within the grid needs no note.
func noteOnMaximum(location dirichlet.Location) string {
	switch location {
	case dirichlet.AtMinS:
		return "the maximum is on the lower bound of the search"
	case dirichlet.AtMaxS:
		return "the maximum is on the upper bound of the search"
	case dirichlet.BelowGrid:
		return "the maximum lies below the grid, whose best value is therefore on its bound"
	case dirichlet.AboveGrid:
		return "the maximum lies above the grid, whose best value is therefore on its bound"
	default:
		return ""
	}
}

// markUnmoved looks at the flows of the exporters behind a likelihood, to tell whether the shares' moving or standing
// still in it is the data's doing or the floor's.
func (t yearPair) markUnmoved(row *results.Reinforcement, d data, likelihood dirichlet.Likelihood, exporters []int) {
	row.Unmoved = !slices.ContainsFunc(exporters, func(node int) bool {
		return turnover.Distance(d.ExportsOf(t.priorYear, node), d.ExportsOf(t.targetYear, node)) != 0
	})
	switch {
	case row.Unmoved && likelihood.Unmoved():
		row.Note += ", since the shares did not move"
	case row.Unmoved:
		row.Note = "the shares did not move, so the maximum only reflects how the model fills in the missing flows"
	case likelihood.Unmoved():
		row.Note += "; the shares differ between the two years, but not once the model has filled in the missing flows"
	}
}

// whyFlat is the note on an exporter whose urn holds nothing but the floor.
func (t yearPair) whyFlat(d data, node int) string {
	note := fmt.Sprintf("flat prior: no exports in %d", t.priorYear)
	if len(d.ExportsOf(t.priorYear, node)) > 0 {
		note += fmt.Sprintf(" to the economies of %d", t.targetYear)
	}
	return note
}

// whyLeftOut is the note on an economy that has no likelihood.
func (t yearPair) whyLeftOut(d data, node int) string {
	for _, year := range []int{t.targetYear, t.priorYear} {
		if !d.SeesExports(year, node) {
			return fmt.Sprintf("left out: the data does not show all its exports of %d", year)
		}
	}
	return fmt.Sprintf("left out: no exports in %d", t.targetYear)
}

// summariseEstimate quotes no value that is on a bound, of the search or of the grid.
func summariseEstimate(job *pipeline.Job, d data, estimates []results.Reinforcement) {
	global := estimates[0]
	onGrid := fmt.Sprintf("%.0f", global.SGrid)
	atMaximum := phrase.Significant(global.SMLE, 4)
	if d.measure != measure.Dollars {
		onGrid = d.measure.Amount(global.SGrid)
		atMaximum = d.measure.Amount(global.SMLE)
	}

	finding := fmt.Sprintf("s = %s on the grid, %s at the maximum", onGrid, atMaximum)
	if !global.Estimated() {
		finding = "s has no estimate"
	} else if global.Note != "" {
		finding = fmt.Sprintf("s = %s at the maximum, which lies outside the grid", atMaximum)
	}
	job.Summaryf("Reinforcement, %d to %d: %s", global.PriorYear, global.TargetYear, finding)

	exports := func(code string, year int) float64 {
		node, _ := slices.BinarySearch(d.Codes, code)
		return panel.Total(d.ExportsOf(year, node))
	}
	if link := turnover.LinkWithSize(estimates, exports); link.Mostly() {
		job.Summaryf("An exporter's own s is mostly its size: in logarithms it correlates at %s with exports in %d",
			phrase.Fixed(link.Correlation, 2), link.Year)
	}
}

// mostLeftOutNamed keeps the notice of the exporters that are left out short. The table names them all.
const mostLeftOutNamed = 12

// explainEstimate gives the notices. Partners that merely do not report are not named in them.
func explainEstimate(job *pipeline.Job, d data, t yearPair, global results.Reinforcement) {
	if !global.Estimated() {
		job.Noticef("The global s has no estimate: %s.", global.Note)
	} else if global.Note != "" {
		job.Noticef("For the global s, %s. Mind that s has the unit of the flows.", global.Note)
	}

	var without, unseen []string
	for i, node := range t.nodes {
		exports := len(d.ExportsOf(t.targetYear, node)) > 0
		if !exports && d.SeesExports(t.targetYear, node) {
			without = append(without, t.codes[i])
		}
		if exports && !d.SeesExports(t.priorYear, node) {
			unseen = append(unseen, t.codes[i])
		}
	}
	if len(without) > 0 {
		job.Noticef("Left out of the estimate, having no exports in %d: %s.",
			t.targetYear, phrase.List(without, mostLeftOutNamed))
	}
	if len(unseen) > 0 {
		job.Noticef("Left out of the estimate, since the data does not show all their exports of %d: %s.",
			t.priorYear, phrase.List(unseen, mostLeftOutNamed))
	}
}
