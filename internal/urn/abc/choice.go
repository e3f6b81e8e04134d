package abc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/forest"
	"tradeurn/internal/sys/parallel"
)

// Choice says which model comes closest to a network. One always does, even if none comes close: see [Range].
type Choice struct {
	Chosen      Model             // the one with the most votes; of several, the simplest
	Probability float64           // the posterior probability of Chosen, with all models equally likely beforehand
	Candidates  [Models]Candidate // how each model fared
	Importance  []Importance      // of the summaries to the classifier, the most helpful first
}

// Candidate is one model in a [Choice].
type Candidate struct {
	VoteShare float64 // its share of the classifier's votes, which is not its probability
	Votes     int     // the same in whole trees; the models' votes sum to the number of trees
	// TakenFor counts the model's own simulations by the model that the classifier took them for, out of bag.
	TakenFor [Models]int
}

// ErrorRate returns the share of the model's own simulations that were taken for another's.
func (c Choice) ErrorRate(m Model) float64 {
	takenFor := c.Candidates[m].TakenFor
	total := 0
	for _, count := range takenFor {
		total += count
	}
	return 1 - float64(takenFor[m])/float64(total)
}

// chooser is model choice by random forest (Pudlo et al. 2016). A classifier picks the model. A second forest is
// fitted to whether the first errs out of bag, and gives the pick's probability:
//
//	P(the chosen model is the true one | summaries) = 1 − E[the classifier errs | summaries].
type chooser struct {
	classifier *forest.Forest
	errorRate  *forest.Forest
	trees      int
	confusion  [Models][Models]int // out of bag, by true and then by chosen model
}

// newChooser learns to tell the models apart from equally many simulations of each.
func newChooser(ctx context.Context, byModel [Models][]simulation, g grower) (*chooser, error) {
	features := featuresOf(slices.Concat(byModel[:]...))
	var labels []int32
	for m, simulations := range byModel {
		labels = append(labels, slices.Repeat([]int32{int32(m)}, len(simulations))...)
	}

	classifier, err := forest.Classify(ctx, features, labels, int(Models), g.growth("choice"))
	if err != nil {
		return nil, err
	}
	picks, err := parallel.Map(ctx, g.pool, len(labels), func(i int) (Model, error) {
		return winner(classifier.Votes(classifier.OutOfBag(i))), nil
	})
	if err != nil {
		return nil, err
	}

	c := &chooser{classifier: classifier, trees: g.trees}
	wrong := make([]float64, len(labels))
	for i, label := range labels {
		c.confusion[label][picks[i]]++
		if picks[i] != Model(label) {
			wrong[i] = 1
		}
	}
	c.errorRate, err = forest.Regress(ctx, features, wrong, g.growth("errors"))
	if err != nil {
		return nil, err
	}
	return c, nil
}

// choose picks the model for a network.
func (c *chooser) choose(observed *Summary) Choice {
	voteShares := c.classifier.Votes(c.classifier.At(observed.Values))
	errorRate := c.errorRate.At(observed.Values).Mean()
	choice := Choice{
		Chosen:      winner(voteShares),
		Probability: min(max(1-errorRate, 0), 1), // the weights of a mean sum to 1 only up to rounding
		Importance:  importanceIn(c.classifier, observed.Names),
	}
	for m, votes := range wholeVotes(voteShares, c.trees) {
		choice.Candidates[m] = Candidate{VoteShare: voteShares[m], Votes: votes, TakenFor: c.confusion[m]}
	}
	return choice
}

func winner(voteShares []float64) Model {
	return Model(floats.MaxIdx(voteShares))
}

// wholeVotes turns shares of the votes into numbers of trees. A tree whose leaf is mixed splits its vote, so they need
// rounding. Rounding the running total keeps their sum at the number of trees.
func wholeVotes(shares []float64, trees int) []int {
	votes := make([]int, len(shares))
	runningTotal, handedOut := 0.0, 0
	for m, share := range shares {
		runningTotal += share * float64(trees)
		votes[m] = int(math.Round(runningTotal)) - handedOut
		handedOut += votes[m]
	}
	return votes
}
