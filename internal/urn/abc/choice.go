package abc

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/forest"
	"tradeurn/internal/sys/parallel"
)

// What it takes to decide a choice. Both are conventions of ours.
const (
	// Replicates is how often the choice is made again, each time on its own part of the simulations. The parts are
	// independent, as runs with other seeds are, and smaller, so they disagree sooner.
	Replicates = 3
	// clearLead is the share of all votes by which the winner must lead every other model.
	clearLead = 0.15
)

// Choice says which model comes closest to a network. One always does, even if none comes close: see [Range].
type Choice struct {
	Chosen      Model             // the one with the most votes; of several, the simplest
	Probability float64           // the posterior probability of Chosen, with all models equally likely beforehand
	Candidates  [Models]Candidate // how each model fared
	Importance  []Importance      // of the summaries to the classifier, the most helpful first
}

// Contenders lists the models that another seed might well have chosen, and Chosen itself.
func (c Choice) Contenders() []Model {
	var contenders []Model
	for m, candidate := range c.Candidates {
		isClose := candidate.VoteShare > c.Candidates[c.Chosen].VoteShare-clearLead
		if isClose || candidate.Wins > 0 {
			contenders = append(contenders, Model(m))
		}
	}
	return contenders
}

// Decided reports whether Chosen is the only contender, and more probably right than wrong.
func (c Choice) Decided() bool {
	return len(c.Contenders()) == 1 && c.Probability > 0.5
}

// Candidate is one model in a [Choice].
type Candidate struct {
	VoteShare float64 // its share of the classifier's votes, which is not its probability
	Votes     int     // the same in whole trees; the models' votes sum to the number of trees
	Wins      int     // in how many of the Replicates it had the most votes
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
	features, labels := labelled(byModel)
	classifier, err := forest.Classify(ctx, features, labels, int(Models), g.growth("choice"))
	if err != nil {
		return nil, err
	}
	uncounted := parallel.Pool{Workers: g.pool.Workers}
	picks, err := parallel.Map(ctx, uncounted, len(labels), func(i int) (Model, error) {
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

// labelled makes a training sample whose classes are the models.
func labelled(byModel [Models][]simulation) (*forest.Data, []int32) {
	var labels []int32
	for m, simulations := range byModel {
		labels = append(labels, slices.Repeat([]int32{int32(m)}, len(simulations))...)
	}
	return featuresOf(slices.Concat(byModel[:]...)), labels
}

// replicateChoice counts each model's wins among classifiers that share no simulation.
func replicateChoice(ctx context.Context, byModel [Models][]simulation, observed *Summary, g grower) ([]int, error) {
	wins := make([]int, Models)
	for k := range Replicates {
		var part [Models][]simulation
		for m, simulations := range byModel {
			size := len(simulations) / Replicates
			part[m] = simulations[k*size:][:size]
		}
		features, labels := labelled(part)
		classifier, err := forest.Classify(ctx, features, labels, int(Models), g.growth(fmt.Sprint("replicate", k)))
		if err != nil {
			return nil, err
		}
		wins[winner(classifier.Votes(classifier.At(observed.Values)))]++
	}
	return wins, nil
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
