// Command probe shows internal mathematics to the Python cross-checks. It reads one JSON request and writes the answer.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"slices"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/forest"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/abc"
)

type request struct {
	Rows, New [][]float64
	Y         []float64
}

func main() {
	var in request
	err := json.NewDecoder(os.Stdin).Decode(&in)
	var answer any
	if err == nil {
		answer, err = map[string]func(request) (any, error){"scores": scores, "summaries": summaries, "forests": forests}[os.Args[1]](in)
	}
	if err = errors.Join(err, json.NewEncoder(os.Stdout).Encode(answer)); err != nil {
		log.Fatal(err)
	}
}

// scores takes a row of draws for each outcome.
func scores(in request) (any, error) {
	answer := map[string][]float64{}
	for i, draws := range in.Rows {
		slices.Sort(draws)
		answer["crps"] = append(answer["crps"], scoring.CRPS(draws, in.Y[i]))
		answer["brier"] = append(answer["brier"], scoring.Brier(draws, 1e-9, in.Y[i] > 0))
	}
	return answer, nil
}

func summaries(in request) (any, error) {
	shares := network.FromRows(in.Rows)
	summary, answer := abc.Describe(shares), map[string]any{"membership": network.Communities(shares.Symmetric()).Of}
	for k, name := range summary.Names {
		answer[name] = summary.Values[k]
	}
	return answer, nil
}

// forests regresses Y, and classifies its sign.
func forests(in request) (any, error) {
	labels := make([]int32, len(in.Y))
	for i, y := range in.Y {
		if y > 0 {
			labels[i] = 1
		}
	}
	data, growth := forest.NewData(in.Rows), forest.Growth{Trees: 300}
	regression, regressionErr := forest.Regress(context.Background(), data, in.Y, growth)
	classifier, classifierErr := forest.Classify(context.Background(), data, labels, 2, growth)
	answer := map[string][]float64{"importance": regression.Importance()}
	for _, row := range in.New {
		answer["mean"], answer["votes"] = append(answer["mean"], regression.At(row).Mean()), append(answer["votes"], classifier.Votes(classifier.At(row))[1])
	}
	for i := range in.Rows {
		answer["out_of_bag"] = append(answer["out_of_bag"], regression.OutOfBag(i).Mean())
	}
	return answer, errors.Join(regressionErr, classifierErr)
}
