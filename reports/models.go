package reports

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	parameterNames = map[string]string{
		"alpha":  "the reinforcement",
		"spread": "the spread between exporters",
		"beta":   "the pull of hubs",
		"gamma":  "the pull of partners' partners",
		"xi":     "the threshold",
	}
	methodNames = map[string]string{
		results.ABCForest:            "Random forest",
		results.ABCRejectionDegree:   "Rejection, on markets",
		results.ABCRejectionStrength: "Rejection, on import shares",
	}
)

// parameterName also takes that of a group, such as alpha[Europe].
func parameterName(parameter string) string {
	symbol, group, isOfGroup := strings.Cut(parameter, "[")
	name := cmp.Or(parameterNames[symbol], symbol)
	if isOfGroup {
		return name + " in " + strings.TrimSuffix(group, "]")
	}
	return name
}

// parameterLabel adds the symbol by which the paper and the result tables know a parameter.
func parameterLabel(parameter string) string {
	symbol, _, _ := strings.Cut(parameter, "[")
	label := capitalised(strings.TrimPrefix(parameterName(parameter), "the "))
	if strings.Contains(parameterName(symbol), symbol) {
		return label
	}
	return label + " (" + symbol + ")"
}

// modelNotices has the page's words in place of those that the terminal shares with the tables.
func (r *report) modelNotices() []string {
	plain := strings.NewReplacer(
		results.ABCRejectionDegree, "rejection on markets",
		results.ABCRejectionStrength, "rejection on import shares",
		"ABC uses", "The fit uses",
		"summaries", "measures",
		" steps_per_economy", " stages.abc.steps_per_economy",
		"stages.abc.p_value", "the setting stages.abc.p_value",
		"; stages.abc.max_economies sets that", "; that is the setting stages.abc.max_economies",
	)
	notices := r.noticesOf("abc")
	for k, notice := range notices {
		notices[k] = plain.Replace(notice)
	}
	return notices
}

// modelsSection shows the extended urns of the paper's Section 4, fitted by approximate Bayesian computation.
func (r *report) modelsSection() *section {
	s := &section{ID: "models", Title: "Which model explains which fact?", Short: "Models"}
	if len(r.abcModels) == 0 {
		return s
	}
	var verdicts []string
	for _, m := range r.abcModels {
		verdicts = append(verdicts, factsVerdict(m, r.abcFactsOf(m.Model)))
	}

	s.text("The paper claims that richer urns can give the network its shape. " +
		"Four are tried here, each adding to the last: one reinforcement s for all (alpha); one for each country, " +
		"with a spread between them; a pull toward or away from hubs, the largest markets (beta); and a pull toward " +
		"partners' partners, which closes triangles (gamma). In all four, shares below a threshold (xi) vanish. " +
		"The names in brackets are the paper's. Each model is simulated as a walk from economy to economy, one deal " +
		"to a step. It was fitted to the data and then simulated afresh. All measures here are of export shares.")
	for _, trial := range r.abcTrials {
		s.text(trialInWords(trial))
	}
	s.caution(r.modelNotices()...)
	s.text("A model misses a fact that lies outside its 90% range. It explains one only if it also comes clearly " +
		"closer than two baselines: the starting network with no step taken, and the same model unfitted.")
	s.list(verdicts)
	s.text("The joint check takes all facts together. Its p is the part of a model's networks that are as unusual " +
		"as the real one; at 0.05 or less, the model is ruled out.")
	s.figure(r.modelFactsFigure())
	s.table(r.fitsListing())
	r.addOutside(s)

	chosen := where(r.abcModels, func(m results.ABCModel) bool { return m.Selected })[0]
	s.heading("The closest model")
	s.text(choiceInWords(chosen, r.abcModels))
	s.table(r.modelChoiceListing())
	s.table(r.factsListing(chosen.Model))

	s.heading("Parameters")
	s.text("Three methods estimate each parameter. A random forest learns it from all measures of simulated " +
		"networks. Rejection, the paper's method, keeps the simulations that look most like the data, in exporters' " +
		"numbers of markets or in importers' shares. The prior is the span of values tried, and the posterior is " +
		"what remains likely once the data is seen.")
	if len(r.abcChosen) > 0 && r.abcChosen[0].Model != r.abcPosteriors[0].Model {
		var posteriors []results.ABCPosterior
		for _, row := range r.abcChosen {
			posteriors = append(posteriors, results.ABCPosterior(row))
		}
		r.addParameters(s, "abc-chosen", posteriors)
	}
	r.addParameters(s, "abc-posterior", r.abcPosteriors)
	s.text("A width near 1 means that the method learnt nothing beyond the prior. " +
		"“Held in tests” is how often the 90% interval held the truth on simulated networks.")
	return s
}

// trialInWords says what the models were asked to explain.
func trialInWords(t results.ABCTrial) string {
	words := fmt.Sprintf("The urns start from the flows of %d, and are to reach the shares of %d. "+
		"They are those of %s that export in both years. Trade among them is %s of the exports that are seen whole, "+
		"and on average %s of an exporter's part in it changed partner.",
		t.StartYear, t.TargetYear, phrase.Count(t.Economies, "economy"),
		phrase.Percent(t.TradeShare), phrase.Percent(t.Turnover))
	if t.Centred {
		words += " Except under one s, each exporter's reinforcement is centred in proportion to its own s for those " +
			"years, and the one shown is the median exporter's."
	}
	if t.Restarts {
		words += " The paper's walk did not move the exporters as the data did, so half of the walks also restart " +
			"at random economies, which stands in for a far longer walk."
	}
	return words
}

// choiceInWords names the closest model, or those between which the run cannot decide.
func choiceInWords(chosen results.ABCModel, models []results.ABCModel) string {
	var contenders []string
	for _, m := range models {
		if m.Contender {
			contenders = append(contenders, "“"+urnNames[m.Model]+"”")
		}
	}
	name := urnNames[chosen.Model]
	odds := phrase.Percent(chosen.Probability)
	if len(contenders) > 1 {
		return fmt.Sprintf("The choice is undecided between %s. A random forest, trained on simulated networks, "+
			"gives “%s” the most votes, but another seed could well give another.",
			phrase.List(contenders, len(contenders)), name)
	}
	if chosen.Contender && !chosen.Decided {
		return fmt.Sprintf("The choice is undecided. A random forest, trained on simulated networks, "+
			"gives “%s” the most votes, but is right with a probability of only %s.", name, odds)
	}
	words := fmt.Sprintf("A random forest, trained on simulated networks, picks “%s”. "+
		"If one of the four made the data, that pick is right with a probability of %s.", name, odds)
	if chosen.JointCheck == results.ABCJointFails {
		words += " But it fails the joint check, so it is the closest of the four, and no description of the data."
	}
	return words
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

// addParameters shows one model's posteriors, and says where the methods disagree.
func (r *report) addParameters(s *section, id string, posteriors []results.ABCPosterior) {
	s.table(r.parametersListing(id, posteriors))
	s.list(parameterNotes(posteriors))
	var disputed []string
	for _, p := range posteriors {
		if p.Disputed && p.Method == results.ABCForest {
			disputed = append(disputed, parameterName(p.Parameter))
		}
	}
	if len(disputed) > 0 {
		s.textf("Under “%s”, the methods disagree about %s: two of their intervals have no value in common, "+
			"so none should be quoted alone.", urnNames[posteriors[0].Model], phrase.List(disputed, len(disputed)))
	}
}

// parameterNotes stand below the table, which has no room for sentences. A method's like notes become one.
func parameterNotes(posteriors []results.ABCPosterior) []string {
	var notes []string
	for _, p := range posteriors {
		var names []string
		for _, other := range posteriors {
			if other.Method == p.Method && other.Note == p.Note {
				names = append(names, parameterName(other.Parameter))
			}
		}
		note := fmt.Sprintf("%s, for %s: %s.", methodNames[p.Method], phrase.List(names, len(names)), p.Note)
		if p.Note != "" && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

func (r *report) parametersListing(id string, posteriors []results.ABCPosterior) *listing {
	caption := fmt.Sprintf("Parameters of the model “%s”; the reinforcement and any pulls are in %s",
		urnNames[posteriors[0].Model], r.measure.UnitInWords())
	l := newListing(id, caption,
		"Parameter", "Method", "Median", "90% interval", "Prior", "Width, prior = 1", "Held in tests")
	for _, p := range posteriors {
		l.add(
			text(parameterLabel(p.Parameter)),
			text(methodNames[p.Method]),
			number(p.Q50),
			interval(p.Q05, p.Q95, phrase.Number),
			interval(p.PriorLow, p.PriorHigh, phrase.Number),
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
	abcChosen     []results.ABCChosen
	abcSummaries  []results.ABCSummary
	abcTrials     []results.ABCTrial // one, or none in an older release's tables
}

func (t *abcTables) load(source table.Source) error {
	return errors.Join(
		loadInto(&t.abcPosteriors, source),
		loadInto(&t.abcModels, source),
		loadInto(&t.abcConfusion, source),
		loadInto(&t.abcFacts, source),
		loadInto(&t.abcChosen, source),
		loadInto(&t.abcSummaries, source),
		loadInto(&t.abcTrials, source),
	)
}
