package abc

import (
	"tradeurn/internal/stat/forest"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
)

// grower holds what every forest of a study is grown with.
type grower struct {
	trees int
	seed  uint64
	pool  parallel.Pool
}

// growth returns the settings of one forest. The name gives it random streams of its own.
func (g grower) growth(name string) forest.Growth {
	return forest.Growth{Trees: g.trees, Seed: g.seed, Name: name, Pool: g.pool}
}

// featuresOf makes a training sample with a case for each simulation, and a feature for each summary.
func featuresOf(simulations []simulation) *forest.Data {
	rows := make([][]float64, len(simulations))
	for i, sim := range simulations {
		rows[i] = sim.summary.Values
	}
	return forest.NewData(rows)
}

// Importance is how much one summary helps one forest.
type Importance struct {
	Summary string  // the summary's name
	Share   float64 // its part of the fall in impurity over all splits; a forest's shares sum to 1
}

// importanceIn lists the summaries of those names, the most helpful first.
func importanceIn(f *forest.Forest, names []string) []Importance {
	shares := f.Importance()
	var ranked []Importance
	for _, k := range ranking.Descending(shares) {
		ranked = append(ranked, Importance{Summary: names[k], Share: shares[k]})
	}
	return ranked
}
