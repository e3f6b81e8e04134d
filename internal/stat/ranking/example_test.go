package ranking_test

import (
	"fmt"

	"tradeurn/internal/stat/ranking"
)

// Nine draws cut the line into ten parts, in which a further draw is equally likely to fall.
// So the least is the 10% quantile and the greatest the 90% one.
func ExampleQuantile() {
	sorted := []float64{10, 20, 30, 40, 50, 60, 70, 80, 90}
	for _, p := range []float64{0.01, 0.1, 0.25, 0.9} {
		fmt.Println(p, ranking.Quantile(sorted, p))
	}
	// Output:
	// 0.01 10
	// 0.1 10
	// 0.25 25
	// 0.9 90
}

// A link that is closed in some draws has zeros among them, and they count in its quantiles.
func ExampleSorter_Interval() {
	draws := []float64{0.3, 0, 0.1, 0.4, 0, 0.2, 0.5}

	var sorter ranking.Sorter
	quantiles, positive := sorter.Interval(draws)
	fmt.Println("5%, 50% and 95%:", quantiles)
	fmt.Println("open in", positive, "of", len(draws))
	// Output:
	// 5%, 50% and 95%: {0 0.2 0.5}
	// open in 5 of 7
}

func ExampleTop() {
	largest := ranking.Top[string]{Limit: 2}
	largest.Add(3, "wool")
	largest.Add(8, "wine")
	largest.Add(5, "cloth")
	largest.Add(5, "corn")
	fmt.Println(largest.Items)
	// Output: [wine cloth]
}
