// Command probe shows internal mathematics to the Python cross-checks, which compare it with other libraries'.
//
//	probe scores|summaries|forests < request.json > answer.json
//
// It reads one request, and writes the answer to the question that its argument names.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"slices"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/forest"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/abc"
)

const (
	// linkThreshold is a small round number that stands for "any positive draw".
	linkThreshold = 1e-9
	// trees is as many as test_mathematics.py gives scikit-learn's forests.
	trees = 300
)

// request holds the input of any question.
type request struct {
	Rows [][]float64 // each forecast's draws, a matrix of shares, or each training case's features
	Y    []float64   // the outcome of each row; summaries needs none
	New  [][]float64 // the features of the cases that forests predicts
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: probe scores|summaries|forests < request.json")
	}
	if err := run(os.Args[1], os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(question string, stdin io.Reader, stdout io.Writer) error {
	var in request
	if err := json.NewDecoder(stdin).Decode(&in); err != nil {
		return err
	}
	reply, err := answer(question, in)
	if err != nil {
		return err
	}
	return json.NewEncoder(stdout).Encode(reply)
}

func answer(question string, in request) (any, error) {
	switch question {
	case "scores":
		return scores(in), nil
	case "summaries":
		return summaries(in), nil
	case "forests":
		return forests(context.Background(), in)
	default:
		return nil, fmt.Errorf("%q is no question; ask for scores, summaries or forests", question)
	}
}

// scoresAnswer has a value for each row of draws.
type scoresAnswer struct {
	CRPS  []float64 `json:"crps"`  // in the unit of the draws
	Brier []float64 `json:"brier"` // for the event that the outcome is positive
}

func scores(in request) scoresAnswer {
	var reply scoresAnswer
	for i, draws := range in.Rows {
		slices.Sort(draws)
		reply.CRPS = append(reply.CRPS, scoring.CRPS(draws, in.Y[i]))
		reply.Brier = append(reply.Brier, scoring.Brier(draws, linkThreshold, in.Y[i] > 0))
	}
	return reply
}

// summaries gives ABC's summaries by name. It adds each node's community, so that the modularity can be worked out
// again for the same partition.
func summaries(in request) map[string]any {
	shares := network.FromRows(in.Rows)
	reply := map[string]any{"membership": network.Communities(shares.Symmetric()).Of}
	summary := abc.Describe(shares)
	for k, name := range summary.Names {
		reply[name] = summary.Values[k]
	}
	return reply
}

// forestsAnswer comes from a regression of Y, and a classifier of whether Y is positive.
type forestsAnswer struct {
	Importance []float64 `json:"importance"` // of each feature to the regression
	OutOfBag   []float64 `json:"out_of_bag"` // the regression's prediction for each training case
	Mean       []float64 `json:"mean"`       // its prediction for each new case
	Votes      []float64 `json:"votes"`      // the classifier's share of votes for "positive", for each new case
}

func forests(ctx context.Context, in request) (forestsAnswer, error) {
	const positive, classes = 1, 2
	labels := make([]int32, len(in.Y))
	for i, y := range in.Y {
		if y > 0 {
			labels[i] = positive
		}
	}

	data := forest.NewData(in.Rows)
	growth := forest.Growth{Trees: trees}
	regression, err := forest.Regress(ctx, data, in.Y, growth)
	if err != nil {
		return forestsAnswer{}, err
	}
	classifier, err := forest.Classify(ctx, data, labels, classes, growth)
	if err != nil {
		return forestsAnswer{}, err
	}

	reply := forestsAnswer{Importance: regression.Importance()}
	for i := range in.Rows {
		reply.OutOfBag = append(reply.OutOfBag, regression.OutOfBag(i).Mean())
	}
	for _, features := range in.New {
		reply.Mean = append(reply.Mean, regression.At(features).Mean())
		reply.Votes = append(reply.Votes, classifier.Votes(classifier.At(features))[positive])
	}
	return reply, nil
}
