package abc

import (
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
