package reports

import (
	"errors"
	"fmt"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/phrase"
)

// The names for readers of what the tables of the stage abc call models, facts and methods.
var (
	urnNames = map[string]string{
		"single":      "One s",
		"per_country": "s by country",
		"beta":        "Plus hubs",
		"beta_gamma":  "Plus triangles",
	}
	factNames = map[string]string{
		"density":             "density",
		"out_degree_skewness": "skewness of markets",
		"strength_skewness":   "skewness of import shares",
		"assortativity":       "assortativity",
		"clustering":          "clustering",
		"clustering_weighted": "weighted clustering",
		"path_length":         "path length",
	}
	methodNames = map[string]string{
		results.ABCForest:            "Random forest",
		results.ABCRejectionDegree:   "Rejection, on markets",
		results.ABCRejectionStrength: "Rejection, on import shares",
	}
)

// modelsSection shows the extended urns of the paper's Section 4, fitted by approximate Bayesian computation.
func (r *report) modelsSection() *section {
	s := &section{ID: "models", Title: "Which model explains which fact?", Short: "Models"}
	if len(r.abcModels) == 0 {
		return s
	}
	var verdicts []string
	for _, m := range r.abcModels {
		verdicts = append(verdicts, factsVerdict(m.Model, r.abcFactsOf(m.Model)))
	}

	s.text("The paper claims that richer urns can give the network its shape. " +
		"Four are tried here, each adding to the last: one s for all; an s for each country (alpha, and its spread); " +
		"a pull toward or away from hubs (beta); and a pull toward partners' partners (gamma). " +
		"In all four, shares below a threshold (xi) vanish. " +
		"Each was fitted by simulation and then simulated afresh. All measures here are of export shares.")
	s.caution(r.noticesOf("abc")...)
	s.list(verdicts)
	s.figure(r.modelFactsFigure())

	chosen := where(r.abcModels, func(m results.ABCModel) bool { return m.Selected })[0]
	s.heading("The closest model")
	s.textf("A random forest, trained on simulated networks, picks “%s”. "+
		"If one of the four made the data, that pick is right with a probability of %s.",
		urnNames[chosen.Model], phrase.Percent(chosen.Probability))
	s.table(r.modelChoiceListing())
	s.table(r.parametersListing())
	s.text("A width near 1 means that the method learnt nothing beyond the prior. " +
		"“Held in tests” is how often the 90% interval held the truth on simulated networks.")
	return s
}

func (r *report) abcFactsOf(model string) []results.ABCFact {
	return where(r.abcFacts, func(f results.ABCFact) bool { return f.Model == model })
}

// factsVerdict names every fact that a fitted model does not reproduce.
func factsVerdict(model string, facts []results.ABCFact) string {
	var missed []string
	for _, fact := range facts {
		if !fact.Reproduced {
			missed = append(missed, factNames[fact.Fact])
		}
	}
	if len(missed) == 0 {
		return fmt.Sprintf("“%s” has all %d facts within its range.", urnNames[model], len(facts))
	}
	return fmt.Sprintf("“%s” misses %d of %d facts: %s.",
		urnNames[model], len(missed), len(facts), phrase.List(missed, len(missed)))
}

// modelChoiceListing is the confusion matrix, with a row for each true model, after a column of votes.
func (r *report) modelChoiceListing() *listing {
	l := newListing("abc-models", "Votes on the real network, and what the forest picks for simulated ones",
		"Model", "Votes")
	for _, m := range r.abcModels {
		l.Columns = append(l.Columns, fmt.Sprintf("Taken for “%s”", urnNames[m.Model]))
	}

	for _, m := range r.abcModels {
		row := []cell{text(urnNames[m.Model]), percent(m.VoteShare)}
		for _, confusion := range r.abcConfusion {
			if confusion.TrueModel == m.Model {
				row = append(row, whole(confusion.Count))
			}
		}
		l.add(row...)
	}
	return l
}

// parametersListing is of the model that was fitted, which the settings can make another than the chosen one.
func (r *report) parametersListing() *listing {
	caption := fmt.Sprintf("Parameters of the model “%s”; alpha, beta and gamma are in %s",
		urnNames[r.abcPosteriors[0].Model], r.measure.UnitInWords())
	l := newListing("abc-posterior", caption,
		"Parameter", "Method", "Median", "90% interval", "Prior", "Width, prior = 1", "Held in tests")
	for _, p := range r.abcPosteriors {
		l.add(
			text(p.Parameter),
			text(methodNames[p.Method]),
			number(p.Q50),
			interval(p.Q05, p.Q95, phrase.Number),
			interval(p.PriorLow, p.PriorHigh, phrase.Short),
			fixed(p.WidthRatio, 2),
			percent(p.OOBCoverage),
		)
	}
	return l
}

// abcTables are the results of the stage abc.
type abcTables struct {
	abcModels     []results.ABCModel
	abcPosteriors []results.ABCPosterior // all of one model
	abcConfusion  []results.ABCConfusion // by true and then chosen model, both in the order of abcModels
	abcFacts      []results.ABCFact
}

func (t *abcTables) load(source table.Source) error {
	return errors.Join(
		loadInto(&t.abcPosteriors, source),
		loadInto(&t.abcModels, source),
		loadInto(&t.abcConfusion, source),
		loadInto(&t.abcFacts, source),
	)
}
