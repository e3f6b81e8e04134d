package probability_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/probability"
)

// triangle is the start of the worked example in the paper's Section 2 (Figure 1a).
// The links along v1 → v2 → v3 → v1 weigh 2, and those against it weigh 1.
var triangle = probability.Urns{
	Weights: network.FromRows([][]float64{
		{0, 2, 1},
		{1, 0, 2},
		{2, 1, 0},
	}),
	S: []float64{1, 1, 1},
}

// Three steps along the heavy links, each drawn with the probability 2/3, make the paper's Figure 1b.
// One step on each of the six links can be walked in several ways, and equation 1 gives only one of them.
func ExampleUrns_Finite() {
	alongHeavyLinks := network.FromRows([][]float64{{0, 3, 1}, {1, 0, 3}, {3, 1, 0}})
	onEveryLink := network.FromRows([][]float64{{0, 3, 2}, {2, 0, 3}, {3, 2, 0}})

	for _, final := range []network.Matrix{alongHeavyLinks, onEveryLink} {
		finite, err := triangle.Finite(final)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v steps: %.0f × %.4f = %.4f\n",
			finite.Steps, math.Exp(finite.LogWalks), math.Exp(finite.LogOneWalk), math.Exp(finite.LogNetwork))
	}
	// Output:
	// 3 steps: 1 × 0.2963 = 0.2963
	// 6 steps: 6 × 0.0046 = 0.0278
}

// In the paper's Figure 1f the kept links show six of nine steps. The other three lie on the removed links.
func ExampleUrns_Truncated() {
	const steps, threshold = 9, 6.0 / 13
	observed := network.FromRows([][]float64{{0, 4, 0}, {0, 0, 4}, {4, 0, 0}})

	truncated, err := triangle.Truncated(context.Background(), observed, steps, threshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("ways to hide three steps:", truncated.Matrices)
	fmt.Printf("the paper's sum: %.3f\n", math.Exp(truncated.LogOneWalk))
	fmt.Printf("counting the walks: %.3f\n", math.Exp(truncated.LogNetwork))
	// Output:
	// ways to hide three steps: 7
	// the paper's sum: 0.011
	// counting the walks: 0.021
}

// In the limit a heavy link's share x has the density 2x. So shares of 3 to 1 in all three urns have 1.5³.
func ExampleUrns_LogDensity() {
	shares := network.FromRows([][]float64{{0, 0.75, 0.25}, {0.25, 0, 0.75}, {0.75, 0.25, 0}})

	logDensity, err := triangle.LogDensity(shares)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", math.Exp(logDensity))
	// Output: 3.375
}

// A light link is nine times as likely as a heavy one to end with a share below 0.2.
func ExampleUrns_LogProbRemoved() {
	const threshold = 0.2
	fmt.Printf("v1 → v3: %.2f\n", math.Exp(triangle.LogProbRemoved(0, 2, threshold)))
	fmt.Printf("v3 → v1: %.2f\n", math.Exp(triangle.LogProbRemoved(2, 0, threshold)))
	// Output:
	// v1 → v3: 0.36
	// v3 → v1: 0.04
}

// The chain v1 – v2 – v3 is the paper's Figure 1d when all four of its directed links must be there.
// It is Figure 1e when one direction of each pair is enough.
func ExampleUrns_Undirected() {
	const threshold = 0.2 // low enough for both to be exact, so they need no random stream
	chain := network.FromRows([][]float64{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}})

	directed, err := triangle.Directed(context.Background(), chain, threshold, nil)
	if err != nil {
		log.Fatal(err)
	}
	undirected, err := triangle.Undirected(context.Background(), chain, threshold, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("directed: %.5f\n", math.Exp(directed.LogProb))
	fmt.Printf("undirected: %.5f\n", math.Exp(undirected.LogProb))
	// Output:
	// directed: 0.00864
	// undirected: 0.01440
}
