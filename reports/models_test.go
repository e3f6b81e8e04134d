package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// withModels chooses the second of two models, but has the parameters of the first.
func (f *fixture) withModels() *fixture {
	set(f,
		results.ABCModel{Model: "single", VoteShare: 0.3, Probability: nan, JointP: 0.01, JointCheck: "fails"},
		results.ABCModel{
			Model: "beta", VoteShare: 0.7, Probability: 0.82, Selected: true, Contender: true, Decided: true,
			JointP: 0.4, PriorJointP: 0.6, JointCheck: "passes", Turnover: 0.25, Steps: 120,
		},
	)
	set(f,
		results.ABCConfusion{TrueModel: "single", ChosenModel: "single", Count: 91},
		results.ABCConfusion{TrueModel: "single", ChosenModel: "beta", Count: 9},
		results.ABCConfusion{TrueModel: "beta", ChosenModel: "single", Count: 24},
		results.ABCConfusion{TrueModel: "beta", ChosenModel: "beta", Count: 76},
	)
	set(f, []results.ABCFact{
		{Model: "single", Fact: "density", Observed: 0.5, Q05: 0.6, Q50: 0.7, Q95: 0.8},
		{Model: "single", Fact: "clustering", Observed: 0.4, Q05: 0.2, Q50: 0.3, Q95: 0.5, Reproduced: true},
		{Model: "single", Fact: "path_length", Observed: 1.4, Q05: 1.1, Q50: 1.2, Q95: 1.3},
		{
			Model: "beta", Fact: "density", Observed: 0.5, Q05: 0.3, Q50: 0.45, Q95: 0.55, Reproduced: true,
			Start: 0.2, PriorQ05: 0.1, PriorQ95: 0.9, Verdict: results.ABCExplained,
		},
		{Model: "beta", Fact: "clustering", Observed: 0.4, Q05: 0.1, Q50: 0.35, Q95: 0.6, Reproduced: true},
		{Model: "beta", Fact: "path_length", Observed: 1.4, Q05: 1.2, Q50: 1.5, Q95: 1.7, Reproduced: true},
	}...)
	set(f, results.ABCPosterior{
		Model:       "single",
		Method:      results.ABCForest,
		Parameter:   "alpha",
		Mean:        7.5,
		Q05:         2,
		Q50:         6,
		Q95:         15,
		PriorLow:    0.1,
		PriorHigh:   100,
		WidthRatio:  0.28,
		OOBCoverage: 0.94,
		OOBWidth:    0.33,
	})
	return f
}

func TestAModelsVerdictNamesWhatItMisses(t *testing.T) {
	f := newFixture().withModels()
	f.about.Notices = []pipeline.Notice{{Stage: "abc", Message: "Outside the simulations."}}
	testkit.Contains(t, f.show(t).text("models"),
		"\nCaution: Outside the simulations.\n"+
			"A model misses",
		"Of 3 facts, “One s” explains none, and misses 2 (density and path length). "+
			"Taken together, the facts are unlike its networks (p = 0.010).\n",
		"Of 3 facts, “Plus hubs” explains 1 (density), and misses none. "+
			"Taken together, the facts do not rule it out (p = 0.400).\n")
}

func TestAFactThatTheDataLacksIsNotCounted(t *testing.T) {
	facts := []results.ABCFact{{Fact: "density"}, {Fact: "assortativity", Verdict: results.ABCUndefined}}
	wantText(t, factsVerdict(results.ABCModel{Model: "beta_gamma", JointCheck: results.ABCJointUntested}, facts),
		"Of 1 fact, “Plus triangles” explains none, and misses 1 (density).")
}

func TestTheChosenModelsFactsStandBesideTheBaselines(t *testing.T) {
	page := newFixture().withModels().show(t)
	wantLines(t, page.rows("abc-facts")[:2],
		"Fact | Observed | Fitted, 90% range | Starting network | Unfitted, 90% range | Verdict",
		"Density | 0.500 | 0.300 to 0.550 | 0.200 | 0.100 to 0.900 | Explained")
	wantLines(t, page.rows("abc-fits")[2:], "Plus hubs | 0.400 | 0.600 | 25.0% | 120")
}

func TestAnUndecidedChoiceIsNoPick(t *testing.T) {
	leader := results.ABCModel{Model: "beta", Probability: 0.4, Selected: true, Contender: true}
	rival := results.ABCModel{Model: "single", Contender: true}
	testkit.Contains(t, choiceInWords(leader, []results.ABCModel{rival, leader}),
		"undecided between “One s” and “Plus hubs”.")
	testkit.Contains(t, choiceInWords(leader, []results.ABCModel{leader}), "undecided.", "of only 40.0%")

	leader.Decided, leader.JointCheck = true, results.ABCJointFails
	testkit.Contains(t, choiceInWords(leader, []results.ABCModel{leader}), "picks", "fails the joint check")
}

func TestTheTrialAndWhatLiesOutsideAreToldInWords(t *testing.T) {
	f := newFixture().withModels()
	set(f, results.ABCTrial{StartYear: 2010, TargetYear: 2020, Economies: 9, Restarts: true})
	set(f,
		results.ABCSummary{Description: "the number of blocs", Observed: 2, Least: 3, Most: 5, Outside: true},
		results.ABCSummary{Description: "the density", Observed: 4, Least: 3, Most: 5},
	)
	testkit.Contains(t, f.show(t).text("models"), "flows of 2010", "shares of 2020", "also restart",
		"2 measures. In 1,",
		"The number of blocs is lower in the data than in any simulation (2.00 against at least 3.00).")
}

func TestTheChosenModelHasItsParametersToo(t *testing.T) {
	f := newFixture().withModels()
	set(f, results.ABCChosen{Model: "beta", Method: results.ABCForest, Parameter: "xi", Disputed: true})
	page := f.show(t)
	testkit.Contains(t, page.listing("abc-chosen").Caption, "“Plus hubs”")
	testkit.Contains(t, page.text("models"), "Under “Plus hubs”, the methods disagree about the threshold:")
}

func TestThePickIsTheSelectedModel(t *testing.T) {
	page := newFixture().withModels().show(t)
	testkit.Contains(t, page.text("models"), "picks “Plus hubs”.", "right with a probability of 82.0%.")
	wantLines(t, page.rows("abc-models"),
		"Model | Votes | Taken for “One s” | Taken for “Plus hubs”",
		"One s | 30.0% | 91 | 9",
		"Plus hubs | 70.0% | 24 | 76")
}

func TestParametersAreThoseOfTheFittedModel(t *testing.T) {
	page := newFixture().withModels().show(t)
	testkit.Contains(t, page.listing("abc-posterior").Caption, "Parameters of the model “One s”")
	wantLines(t, page.rows("abc-posterior"),
		"Parameter | Method | Median | 90% interval | Prior | Width, prior = 1 | Held in tests",
		"Reinforcement (alpha) | Random forest | 6.00 | 2.00 to 15.0 | 0.100 to 100 | 0.28 | 94.0%")
}

func TestAParametersNoteNamesItsMethod(t *testing.T) {
	noted := results.ABCPosterior{Method: results.ABCForest, Parameter: "alpha", Note: "the prior is too narrow"}
	alike := noted
	alike.Parameter = "beta[Europe]"
	wantLines(t, parameterNotes([]results.ABCPosterior{{}, noted, alike}),
		"Random forest, for the reinforcement and the pull of hubs in Europe: the prior is too narrow.")
}
