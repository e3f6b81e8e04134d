package walk_test

import (
	"context"
	"fmt"
	"log"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/walk"
)

// Three walks from the same even urns. The first draws tip each urn one way, and reinforcement keeps it there,
// so every walk settles on shares of its own.
func ExampleWalker_Run() {
	const root, steps = 0, 3000
	start := network.FromRows([][]float64{
		{0, 1, 1},
		{1, 0, 1},
		{1, 1, 0},
	})
	s := walk.Reinforcement{Alpha: []float64{1, 1, 1}}

	var walker walk.Walker
	final := network.NewMatrix(start.N)
	for k := range 3 {
		stream := sampling.NewStream(1, "example", k)
		if err := walker.Run(context.Background(), final, start, s, root, steps, stream); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("node 0 ends with %v, or shares of %.2f\n", final.Row(0), final.Shares().Row(0))
	}
	// Output:
	// node 0 ends with [0 832 60], or shares of [0.00 0.93 0.07]
	// node 0 ends with [0 302 288], or shares of [0.00 0.51 0.49]
	// node 0 ends with [0 890 191], or shares of [0.00 0.82 0.18]
}

// One step from node 0 can only lead to node 1. Its shares, out and in, sum to 1 + 1.5. The two have one partner in
// common, node 2, which gives (0 + 0.5) · (0.5 + 0.5). So the step adds 1 − 0.2 · 2.5 + 4 · 0.5 = 2.5 balls.
func ExampleReinforcement() {
	start := network.FromRows([][]float64{
		{0, 2, 0},
		{1, 0, 1},
		{3, 3, 0},
	})
	s := walk.Reinforcement{
		Alpha: []float64{1, 1, 1},
		Beta:  walk.Constant(3, -0.2),
		Gamma: walk.Constant(3, 4),
	}

	final := network.NewMatrix(start.N)
	if err := new(walk.Walker).Run(context.Background(), final, start, s, 0, 1, sampling.NewStream(1)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", final.Row(0))
	// Output: [0.0 4.5 0.0]
}
