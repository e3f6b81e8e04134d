package walk

import (
	"math"

	"tradeurn/internal/stat/network"
)

// LogProb returns the likelihood of the paper's Section 4: ln of the probability that Run, from the path's first node,
// takes exactly this path. It is the product over the steps i → j of
//
//	wᵢⱼ / Σₖ wᵢₖ,
//
// with the weights just before each step. It is −Inf if a step has no weight.
func (w *Walker) LogProb(start network.Matrix, s Reinforcement, path []int) float64 {
	w.fill(start)
	logProb := 0.0
	for step := 1; step < len(path); step++ {
		i, j := path[step-1], path[step]
		weight := w.row(i)[j]
		if weight == 0 {
			return math.Inf(-1)
		}
		logProb += math.Log(weight) - math.Log(w.totals[i]) // their ratio could underflow

		added := max(w.reinforcement(&s, i, j), 0)
		w.row(i)[j] += added
		w.weights[w.columnStart(j)+i] += added
		w.totals[i] += added
		w.inverses[i] = 1 / w.totals[i]
	}
	return logProb
}
