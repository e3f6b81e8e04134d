package stages

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/abc"
)

// checkTableRows compares the rows of one of the tables with the wanted ones. They are compared as text, in which NaN
// equals NaN.
func checkTableRows[T table.Row](t *testing.T, tables []table.Table, want ...T) {
	t.Helper()
	got, err := table.Load[T](table.Of(tables...))
	testkit.OK(t, err)
	lines := func(rows []T) string {
		var text strings.Builder
		for _, row := range rows {
			fmt.Fprintf(&text, "%+v\n", row)
		}
		return text.String()
	}
	if lines(got) != lines(want) {
		t.Errorf("got\n%swant\n%s", lines(got), lines(want))
	}
}

func TestABCPosteriorColumns(t *testing.T) {
	nan := math.NaN()
	estimate := abc.Estimate{
		Method:      abc.Forest,
		Parameter:   abc.Parameter{Name: "gamma", Prior: abc.Prior{Low: 1, High: 50}},
		Posterior:   abc.Posterior{Mean: 12, Q05: 5, Q50: 11, Q95: 23, Width: 0.4, Position: 0.2},
		Simulations: 2000,
		Validation:  abc.Validation{Error: 0.3, Coverage: 0.89, Width: 0.95},
	}
	row := results.ABCPosterior{
		Method:      "forest",
		Parameter:   "gamma",
		Mean:        12,
		Q05:         5,
		Q50:         11,
		Q95:         23,
		Model:       "beta_gamma",
		PriorLow:    1,
		PriorHigh:   50,
		WidthRatio:  0.4,
		Simulations: 2000,
		OOBError:    0.3,
		OOBCoverage: 0.89,
		OOBWidth:    0.95,
	}

	vague, vagueRow := estimate, row
	vague.Method, vagueRow.Method = abc.RejectionByDegree, "rejection_degree"
	vague.Posterior.Width, vagueRow.WidthRatio = 0.9, 0.9
	vagueRow.Note = "the posterior is little more than its prior"

	empty, emptyRow := estimate, row
	empty.Method, emptyRow.Method = abc.RejectionByStrength, "rejection_strength"
	empty.Posterior.Width, emptyRow.WidthRatio = nan, nan
	empty.Simulations, emptyRow.Simulations = 0, 0
	emptyRow.Note = "no simulation was accepted"

	pressed := estimate
	pressedRow := results.ABCChosen(row)
	pressed.Posterior.Position, pressedRow.Note = 0.99, "the posterior presses against a bound of its prior"
	pressedRow.Model = "single"

	tables := abcTables("beta_gamma", trial{}, abc.Findings{
		Estimates: []abc.Estimate{estimate, vague, empty},
		OfChosen:  []abc.Estimate{pressed},
	})
	checkTableRows(t, tables, row, vagueRow, emptyRow)
	checkTableRows(t, tables, pressedRow)
}

func TestABCChoiceColumns(t *testing.T) {
	nan := math.NaN()
	tables := abcTables("single", trial{}, abc.Findings{Choice: abc.Choice{
		Chosen:      abc.Beta,
		Probability: 0.7,
		Candidates: [abc.Models]abc.Candidate{
			{VoteShare: 0.1, Votes: 3, TakenFor: [abc.Models]int{6, 2, 0, 0}},
			{VoteShare: 0, Votes: 0, TakenFor: [abc.Models]int{1, 4, 3, 0}},
			{VoteShare: 0.6, Votes: 18, Wins: 3, TakenFor: [abc.Models]int{0, 0, 8, 0}},
			{VoteShare: 0.3, Votes: 9, TakenFor: [abc.Models]int{0, 0, 1, 7}},
		},
	}, Fits: [abc.Models]abc.Fit{
		abc.Single: {JointP: 0.1, LeastP: 0.1},
		abc.Beta:   {JointP: 0.2, PriorJointP: 0.4, LeastP: 0.05, Steps: 90, Restart: 0.5, Turnover: 0.3},
	}})
	checkTableRows(t, tables,
		results.ABCModel{
			Model: "single", Votes: 3, Probability: nan, VoteShare: 0.1, OOBError: 0.25,
			JointP: 0.1, JointCheck: "untested",
		},
		results.ABCModel{Model: "per_country", Probability: nan, OOBError: 0.5, JointCheck: "fails"},
		results.ABCModel{
			Model: "beta", Votes: 18, Selected: true, Probability: 0.7, VoteShare: 0.6,
			ReplicateWins: 3, Contender: true, Decided: true,
			JointP: 0.2, PriorJointP: 0.4, JointCheck: "passes", Turnover: 0.3, Steps: 90, Restart: 0.5,
		},
		results.ABCModel{
			Model: "beta_gamma", Votes: 9, Probability: nan, VoteShare: 0.3, OOBError: 0.125, JointCheck: "fails",
		},
	)

	confusion, err := table.Load[results.ABCConfusion](table.Of(tables...))
	testkit.OK(t, err)
	want := results.ABCConfusion{TrueModel: "per_country", ChosenModel: "beta", Count: 3}
	if len(confusion) != 16 || confusion[6] != want {
		t.Errorf("got %+v", confusion)
	}
}

func TestABCImportanceColumns(t *testing.T) {
	tables := abcTables("single", trial{}, abc.Findings{
		Estimates: []abc.Estimate{
			{Parameter: abc.Parameter{Name: "xi"}, Importance: []abc.Importance{{Summary: "density", Share: 0.8}}},
			{Parameter: abc.Parameter{Name: "xi"}, Method: abc.RejectionByDegree},
		},
		Choice: abc.Choice{Importance: []abc.Importance{{Summary: "turnover", Share: 0.6}}},
	})
	checkTableRows(t, tables,
		results.ABCImportance{Target: "xi", Summary: "density", Importance: 0.8},
		results.ABCImportance{Target: "model", Summary: "turnover", Importance: 0.6},
	)
}

func TestABCCheckColumns(t *testing.T) {
	terms := trial{startYear: 2000, targetYear: 2010, codes: []string{"A", "B", "C"}, tradeShare: 0.9}
	terms.Steps, terms.Restarts = abc.Prior{Low: 30, High: 90}, true
	tables := abcTables("single", terms, abc.Findings{
		Facts: []abc.Fact{{
			Model: abc.Beta, Name: "clustering", Observed: 4, Start: 9,
			Fitted: abc.Prediction{Q05: 1, Q50: 2, Q95: 5, Error: 2},
			Prior:  abc.Prediction{Q05: 6, Q50: 7, Q95: 8, Error: 3},
		}},
		Ranges:   []abc.Range{{Name: "communities", Observed: 1, Least: 2, Most: 3}},
		Turnover: 0.2,
	})
	checkTableRows(t, tables, results.ABCFact{
		Model: "beta", Fact: "clustering", Observed: 4, Q05: 1, Q50: 2, Q95: 5, Reproduced: true,
		Error: 2, Start: 9, PriorQ05: 6, PriorQ50: 7, PriorQ95: 8, PriorError: 3, Verdict: "explained",
	})
	checkTableRows(t, tables, results.ABCSummary{
		Summary: "communities", Observed: 1, Least: 2, Most: 3, Outside: true,
		Description: "the number of trading blocs",
	})
	checkTableRows(t, tables, results.ABCTrial{
		StartYear: 2000, TargetYear: 2010, Economies: 3, TradeShare: 0.9, Turnover: 0.2,
		StepsLow: 30, StepsHigh: 90, Restarts: true,
	})
}
