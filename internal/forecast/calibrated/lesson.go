package calibrated

import (
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/descriptive"
)

// step names one by its first year.
type step struct {
	year, horizon int
}

// lesson is a training sample with its outcomes, laid out for fits. It depends on no year after its step, so it is
// made once, and serves every origin that uses the step. Each part is nil until a fit needs it.
type lesson struct {
	links, urns [strata]*design
	rows        []countedRow
}

// countedRow is a sampled row whose exporter still had exports at the end of the step.
type countedRow struct {
	flows []trainingFlow
	open  int // how many of their links were open then
}

// keepLessons keeps a lesson for each step that the anchors use, and forgets the earlier steps of their horizons.
func (l *Learner) keepLessons(known *panel.Panel, anchors []*anchor) {
	for _, a := range anchors {
		starts := stepStarts(known.Years, l.history.year, a.horizon)
		for _, year := range known.Years {
			at := step{year: year, horizon: a.horizon}
			if !slices.Contains(starts, year) {
				delete(l.lessons, at)
			} else if l.lessons[at] == nil {
				l.lessons[at] = &lesson{}
			}
		}
	}
}

// designs returns a stratum's examples, step by step and the latest first.
func (l *Learner) designs(known *panel.Panel, horizon int, s stratum) (links, urns []*design) {
	for _, year := range slices.Backward(stepStarts(known.Years, l.history.year, horizon)) {
		at := step{year: year, horizon: horizon}
		kept := l.lessons[at]
		if kept.links[s] == nil {
			linkExamples, urnExamples := l.examples(known, at, s)
			kept.links[s] = newDesign(linkExamples)
			kept.urns[s] = newDesign(urnExamples)
		}
		links = append(links, kept.links[s])
		urns = append(urns, kept.urns[s])
	}
	return links, urns
}

// examples pairs a stratum's sampled flows with what became of them in a step. Each is an example for the links; those
// whose link was then open are also examples for the urns.
func (l *Learner) examples(known *panel.Panel, at step, s stratum) (links, urns []example) {
	later := outcomesIn(known, at.year+at.horizon)
	flows := l.samples[at.year].flows
	for k := range flows {
		flow := &flows[k]
		if flow.stratum != s {
			continue
		}
		share, isKnown := later.share(flow)
		if !isKnown {
			continue
		}
		links = append(links, example{&flow.description, flow.weight, descriptive.Indicator(share > 0)})
		if share > 0 {
			urns = append(urns, example{&flow.description, flow.weight, logWeightRatio(flow.base, share)})
		}
	}
	return links, urns
}

// partnerCounts pairs the anchor's chances for the links of the sampled rows with how many were open a horizon later.
func (l *Learner) partnerCounts(known *panel.Panel, a *anchor) []partnerCount {
	var counts []partnerCount
	for _, year := range latest(stepStarts(known.Years, l.history.year, a.horizon), copulaSteps) {
		at := step{year: year, horizon: a.horizon}
		kept := l.lessons[at]
		if kept.rows == nil {
			kept.rows = l.countRows(known, at)
		}
		for _, row := range kept.rows {
			count := partnerCount{probits: make([]float64, 0, len(row.flows)), open: row.open}
			for k := range row.flows {
				chance := a.chanceOfLink(&row.flows[k].description)
				count.probits = append(count.probits, mathext.NormalQuantile(chance))
			}
			counts = append(counts, count)
		}
	}
	return counts
}

func (l *Learner) countRows(known *panel.Panel, at step) []countedRow {
	var counted []countedRow
	later := outcomesIn(known, at.year+at.horizon)
	for _, flows := range l.samples[at.year].rows {
		row := countedRow{flows: flows}
		isKnown := false // alike for all of an exporter's flows
		for k := range flows {
			var share float64
			share, isKnown = later.share(&flows[k])
			if share > 0 {
				row.open++
			}
		}
		if isKnown {
			counted = append(counted, row)
		}
	}
	return counted
}
