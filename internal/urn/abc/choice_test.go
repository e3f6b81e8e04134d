package abc

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestModelChoiceBeatsChanceAndKnowsItsOdds(t *testing.T) {
	const casesPerModel = 100
	const cases = casesPerModel * float64(Models)
	e := NewExperiment(gravitySetup(24))
	var training [Models][]simulation
	for m := range Models {
		training[m] = mustSimulate(t, e, batch{model: m, count: 400, name: "prior"})
	}
	c, err := newChooser(t.Context(), training, grower{trees: 100, pool: testPool})
	testkit.OK(t, err)

	var right, claimed float64
	for m := range Models {
		for _, truth := range mustSimulate(t, e, batch{model: m, count: casesPerModel, name: "truth"}) {
			choice := c.choose(truth.summary)
			claimed += choice.Probability / cases
			if choice.Chosen == m {
				right += 1 / cases
			}
		}
	}
	testkit.Within(t, "posterior probability", claimed, right, 0.06)
	if right < 0.65 {
		t.Errorf("only %v are right, where chance is 0.25", right)
	}
}

// A summary gives each model away, but a tenth of Single's simulations look just like Beta's. Another is noise.
func TestAChoiceAmongModelsThatAreAlmostDistinct(t *testing.T) {
	const count, trees = 100, 50
	stream := sampling.NewStream(1)
	var training [Models][]simulation
	for m := range Models {
		for i := range count {
			looksLike := m
			if m == Single && i < count/10 {
				looksLike = Beta
			}
			noise := float64(stream.IntN(2))
			training[m] = append(training[m], withValues([]float64{noise, float64(looksLike)})...)
		}
	}
	c, err := newChooser(t.Context(), training, grower{trees: trees, pool: testPool})
	testkit.OK(t, err)
	choice := c.choose(&Summary{Names: []string{"noise", "telling"}, Values: []float64{0, float64(Beta)}})

	if choice.Chosen != Beta || choice.Importance[0].Summary != "telling" || choice.Importance[0].Share < 0.9 {
		t.Errorf("chose %s, by %+v", choice.Chosen, choice.Importance)
	}
	if got := choice.Candidates[Single].TakenFor; got != [Models]int{Single: 90, Beta: 10} {
		t.Errorf("Single was taken for %v", got)
	}
	testkit.Near(t, "Single's error rate", choice.ErrorRate(Single), 0.1, 1e-12)
	testkit.Near(t, "Beta's error rate", choice.ErrorRate(Beta), 0, 0)
	testkit.Within(t, "the probability", choice.Probability, 100.0/110, 0.06)
	winner := choice.Candidates[Beta]
	testkit.Within(t, "the share of votes", winner.VoteShare, 100.0/110, 0.06)
	testkit.Within(t, "the votes", float64(winner.Votes), trees*winner.VoteShare, 1)
}

func TestWholeVotesSumToTheTrees(t *testing.T) {
	// Rounded one by one, 2.4, 2.4, 2.4 and 2.8 would give 9.
	if got := wholeVotes([]float64{0.24, 0.24, 0.24, 0.28}, 10); !slices.Equal(got, []int{2, 3, 2, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestAChoiceIsDecidedOnlyIfNothingSpeaksForAnother(t *testing.T) {
	for want, c := range map[string]struct {
		rival       Candidate
		probability float64
	}{
		"[beta] true":          {Candidate{VoteShare: 0.34}, 0.51},
		"[beta] false":         {Candidate{VoteShare: 0.34}, 0.5},
		"[single beta] false":  {Candidate{VoteShare: 0.36}, 0.9},
		" [single beta] false": {Candidate{VoteShare: 0.1, Wins: 1}, 0.9},
	} {
		candidates := [Models]Candidate{Single: c.rival, Beta: {VoteShare: 0.5, Wins: 2}}
		choice := Choice{Chosen: Beta, Probability: c.probability, Candidates: candidates}
		testkit.Contains(t, fmt.Sprint(" ", choice.Contenders(), choice.Decided()), want)
	}
}

// In the k-th third of the simulations, it is model k that looks like the data.
func TestReplicatesShareNoSimulation(t *testing.T) {
	var training [Models][]simulation
	for m := range Models {
		for i := range 10 * Replicates {
			training[m] = append(training[m], withValues([]float64{float64(int(m) - i/10)})...)
		}
	}
	wins, err := replicateChoice(t.Context(), training, &Summary{Values: []float64{0}}, grower{trees: 30})
	testkit.OK(t, err)
	if !slices.Equal(wins, []int{1, 1, 1, 0}) {
		t.Errorf("got %v", wins)
	}
}
