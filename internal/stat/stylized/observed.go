package stylized

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
)

// Observed is what the data shows of a network.
type Observed struct {
	network.Sparse
	// WholeRow says of each node whether all the links that leave it are known, and WholeColumn all that arrive.
	WholeRow, WholeColumn []bool
}

// A part of a network stands for all of it if it has these shares of the nodes and of the weight. Both are round
// choices: most nodes, and nearly all the weight. A few reporters, however large, have neither.
const (
	leastCoreNodes  = 0.5
	leastCoreWeight = 0.9
)

// isStoodForBy reports whether so many nodes, with that weight among them out of the total, are such a part.
func (o Observed) isStoodForBy(nodes int, weight, total float64) bool {
	return float64(nodes) >= leastCoreNodes*float64(o.N) && weight >= leastCoreWeight*total
}

// core is the part of a network that is measured. Among nodes with whole rows every cell is known, and so it is among
// nodes with whole columns, so a missing link there is truly absent.
type core struct {
	network.Sparse
	members      []bool // by node of the observed network
	hasWholeRows bool   // or else its members have whole columns
}

// core reports false if no wholly known part is large enough to stand for the network.
func (o Observed) core(total float64) (core, bool) {
	if !slices.Contains(o.WholeRow, false) {
		return core{Sparse: o.Sparse, members: o.WholeRow, hasWholeRows: true}, true
	}
	for _, c := range []core{{members: o.WholeRow, hasWholeRows: true}, {members: o.WholeColumn}} {
		c.Sparse = o.Among(c.members)
		weight := floats.Sum(c.Degrees().OutStrength)
		if o.isStoodForBy(c.N, weight, total) {
			return c, true
		}
	}
	return core{}, false
}
