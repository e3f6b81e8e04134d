package outlook

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/kernel"
)

const (
	// mostTie bounds the correlation of an exporter's total with the sum of its weights. Tuned.
	mostTie = 0.8
	// mostSum bounds that sum, up and down, so that one freak weight does not set its spread. It is a round number.
	mostSum = 4
	// mostGrowth bounds the rise of a total, by the world's shock and by its own each. Heavy tails in logarithms would
	// otherwise let a tiny, volatile exporter now and then outweigh the world. It is a round number.
	mostGrowth = 20
)

// totals draws origin · exp(world's shock + exporter's own). The exporter's rises with the sum of its weights: when
// its main market buys more, it sells more in all, and not just less to the others.
func (n *urnNetwork) totals(dst []float64, exporter int, sums []float64, w *workspace) {
	own, world := n.growth.exports[exporter], n.growth.world
	w.stream.Restart(n.rows[exporter].key)
	n.drawShock(dst, own.loadings, w.stream)

	logSums := w.logSums
	for d, sum := range sums {
		logSums[d] = min(max(sum, 1.0/mostSum), mostSum)
	}
	kernel.Log(logSums)
	mean, deviation := stat.PopMeanStdDev(logSums, nil)
	if deviation > rounding && own.scale > 0 {
		tie := min(deviation/own.scale, mostTie)
		for d, logSum := range logSums {
			dst[d] = math.Sqrt(1-tie*tie)*dst[d] + tie*clamp((logSum-mean)/deviation, mostScore)
		}
	}

	most := math.Log(mostGrowth)
	for d, z := range n.factors[0] {
		dst[d] = min(own.at(dst[d]), most) + min(world.at(z), max(world.centre, 0)+most)
	}
	kernel.Exp(dst)
	floats.Scale(n.origin.exports[exporter], dst)
}
