package reports

import (
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

var (
	urnNames  = map[string]string{"single": "One s", "per_country": "s by country", "beta": "Plus hubs", "beta_gamma": "Plus triangles"}
	factNames = map[string]string{
		"density": "density", "out_degree_skewness": "skewness of markets", "strength_skewness": "skewness of import shares", "assortativity": "assortativity",
		"clustering": "clustering", "clustering_weighted": "weighted clustering", "path_length": "path length",
	}
	methodNames = map[string]string{results.ABCForest: "Random forest", "rejection_degree": "Rejection, on markets", "rejection_strength": "Rejection, on import shares"}
)

func capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func (r *report) modelsSection() *section {
	s := &section{ID: "models", Title: "Which model explains which fact?", Short: "Models"}
	if len(r.abcModels) == 0 {
		return s
	}
	s.textf("The paper claims that richer urns can give the network its shape. Four are tried here, each adding to the last: one s for all; an s for each country (alpha, and its spread); " +
		"a pull toward or away from hubs (beta); and a pull toward partners' partners (gamma). In all four, shares below a threshold (xi) vanish. Each was fitted by simulation and then simulated afresh. All measures here are of export shares.")
	for _, notice := range r.noticesOf("abc") {
		s.caution(notice)
	}
	var verdicts []string
	for _, m := range r.abcModels {
		var missed []string
		facts := where(r.abcFacts, func(f results.ABCFact) bool { return f.Model == m.Model })
		for _, fact := range where(facts, func(f results.ABCFact) bool { return !f.Reproduced }) {
			missed = append(missed, factNames[fact.Fact])
		}
		if len(missed) == 0 {
			verdicts = append(verdicts, fmt.Sprintf("“%s” has all %d facts within its range.", urnNames[m.Model], len(facts)))
		} else {
			verdicts = append(verdicts, fmt.Sprintf("“%s” misses %d of %d facts: %s.", urnNames[m.Model], len(missed), len(facts), phrase.List(missed, len(missed))))
		}
	}
	s.list(verdicts...)
	s.figure(r.factsFigure())
	r.addChoice(s)
	posteriors := newListing("abc-posterior", fmt.Sprintf("Parameters of the model “%s”; alpha, beta and gamma are in millions of US dollars", urnNames[r.abcPosteriors[0].Model]),
		"Parameter", "Method", "Median", "90% interval", "Prior", "Width, prior = 1", "Held in tests")
	for _, p := range r.abcPosteriors {
		posteriors.add(text(p.Parameter), text(methodNames[p.Method]), number(p.Q50), interval(p.Q05, p.Q95, phrase.Number),
			interval(p.PriorLow, p.PriorHigh, phrase.Short), fixed(p.WidthRatio, 2), percent(p.OOBCoverage))
	}
	s.table(posteriors)
	s.textf("A width near 1 means that the method learnt nothing beyond the prior. “Held in tests” is how often the 90%% interval held the truth on simulated networks.")
	return s
}

func (r *report) addChoice(s *section) {
	s.heading("The closest model")
	chosen := where(r.abcModels, func(m results.ABCModel) bool { return m.Selected })[0]
	s.textf("A random forest, trained on simulated networks, picks “%s”. If one of the four made the data, that pick is right with a probability of %s.", urnNames[chosen.Model], phrase.Percent(chosen.Probability))
	choice := newListing("abc-models", "Votes on the real network, and what the forest picks for simulated ones", "Model", "Votes")
	for _, m := range r.abcModels {
		choice.Columns = append(choice.Columns, fmt.Sprintf("Taken for “%s”", urnNames[m.Model]))
		row := []cell{text(urnNames[m.Model]), percent(m.VoteShare)}
		for _, c := range where(r.abcConfusion, func(c results.ABCConfusion) bool { return c.TrueModel == m.Model }) {
			row = append(row, whole(c.Count))
		}
		choice.add(row...)
	}
	s.table(choice)
}

func (r *report) factsFigure() *figure {
	f := &figure{
		Name: "model_facts", Title: "The facts, observed and simulated", data: dataset{columns: "model,fact,observed,q05,q50,q95,reproduced"}, chart: chart.Chart{Columns: 2, Height: 98},
		Caption: "A model reproduces a fact if its bar crosses the dashed line. A very long bar does so only by saying little.",
		Alt:     "For each stylized fact, the observed value against each model's range. The list above names the misses.",
	}
	for _, own := range where(r.abcFacts, func(f results.ABCFact) bool { return f.Model == r.abcModels[0].Model }) {
		hits, misses := chart.Mark{Kind: chart.Spans, Name: "90% range, holds it", Color: chart.Pale, Size: 6}, chart.Mark{Kind: chart.Spans, Name: "Misses it", Color: chart.Orange, Size: 3}
		medians, names := chart.Mark{Name: "Median", Color: chart.Blue}, []string(nil)
		for i, fact := range where(r.abcFacts, func(f results.ABCFact) bool { return f.Fact == own.Fact }) {
			y, bars := float64(i), &misses
			if fact.Reproduced {
				bars = &hits
			}
			bars.Data, medians.Data = append(bars.Data, chart.Datum{X: fact.Q05, Y: y, ToX: fact.Q95, ToY: y}), append(medians.Data, chart.Datum{X: fact.Q50, Y: y})
			names = append(names, urnNames[fact.Model])
			f.data.add(fact.Model, fact.Fact, fact.Observed, fact.Q05, fact.Q50, fact.Q95, fact.Reproduced)
		}
		observed := chart.Mark{Kind: chart.Dashes, Name: "Observed", Color: chart.Ink, Size: 1, Data: []chart.Datum{{X: own.Observed, Y: -0.6}, {X: own.Observed, Y: float64(len(names)) - 0.4}}}
		f.chart.Panels = append(f.chart.Panels, chart.Panel{Title: capitalised(factNames[own.Fact]), Y: chart.Axis{Names: slices.Clone(names)}, Marks: []chart.Mark{hits, misses, medians, observed}})
	}
	return f
}
