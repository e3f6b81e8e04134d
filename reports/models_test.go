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
		results.ABCModel{Model: "single", VoteShare: 0.3, Probability: nan},
		results.ABCModel{Model: "beta", VoteShare: 0.7, Probability: 0.82, Selected: true},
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
		{Model: "beta", Fact: "density", Observed: 0.5, Q05: 0.3, Q50: 0.45, Q95: 0.55, Reproduced: true},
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
			"“One s” misses 2 of 3 facts: density and path length.\n"+
			"“Plus hubs” has all 3 facts within its range.\n")
}

func TestASingleMissIsAMiss(t *testing.T) {
	facts := []results.ABCFact{{Fact: "density", Reproduced: true}, {Fact: "assortativity"}}
	wantText(t, factsVerdict("beta_gamma", facts), "“Plus triangles” misses 1 of 2 facts: assortativity.")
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
		"alpha | Random forest | 6.00 | 2.00 to 15.0 | 0.1 to 100 | 0.28 | 94.0%")
}
