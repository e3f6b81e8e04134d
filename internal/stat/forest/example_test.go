package forest_test

import (
	"context"
	"fmt"
	"log"

	"tradeurn/internal/stat/forest"
	"tradeurn/internal/stat/sampling"
)

// A forest gives a whole distribution, not only a mean. Here the response lies around 10 everywhere, but within ±1
// where the feature is 0 and within ±5 where it is 1.
func ExampleRegress() {
	stream := sampling.NewStream(1, "example")
	var rows [][]float64
	var y []float64
	for i := range 4000 {
		feature := float64(i % 2)
		halfWidth := 1 + 4*feature
		rows = append(rows, []float64{feature})
		y = append(y, 10+halfWidth*(2*stream.Uniform()-1))
	}

	f, err := forest.Regress(context.Background(), forest.NewData(rows), y, forest.Growth{Trees: 20, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, feature := range []float64{0, 1} {
		neighbours := f.At([]float64{feature})
		fmt.Printf("at %v: mean %.0f, 80%% between %.0f and %.0f\n",
			feature, neighbours.Mean(), neighbours.Quantile(0.1), neighbours.Quantile(0.9))
	}
	// Output:
	// at 0: mean 10, 80% between 9 and 11
	// at 1: mean 10, 80% between 6 and 14
}

// The class depends on the first feature alone. Out-of-bag votes test the forest without setting any cases aside.
func ExampleClassify() {
	stream := sampling.NewStream(1, "example")
	var rows [][]float64
	var labels []int32
	for range 500 {
		row := []float64{stream.Uniform(), stream.Uniform()}
		rows = append(rows, row)
		labels = append(labels, int32(2*row[0]))
	}

	f, err := forest.Classify(context.Background(), forest.NewData(rows), labels, 2, forest.Growth{Trees: 50, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	right := 0.0
	for i, label := range labels {
		if f.Votes(f.OutOfBag(i))[label] > 0.5 {
			right++
		}
	}
	fmt.Printf("right out of bag: %.1f\n", right/float64(len(labels)))
	fmt.Printf("importance: %.1f\n", f.Importance())
	// Output:
	// right out of bag: 1.0
	// importance: [1.0 0.0]
}
