package forest

import (
	"math/bits"

	"tradeurn/internal/stat/sampling"
)

// grower builds one tree of a forest, by the method of CART (Breiman et al. 1984).
//
// The best split of a node maximises Σ sum² / size over its two sides and the forest's slots. With one slot that is
// the least squared error, and with a slot for each class the least Gini impurity. A case counts in sums and sizes
// as often as it is in the bag.
type grower struct {
	*Forest
	tree

	stream   *sampling.Stream
	features []int32 // all of them, shuffled bit by bit as they are tried

	nodeSums []float64 // by slot, for the node being split
	leftSums []float64 // by slot, for the left side of the cut being judged

	// The node's histogram on the feature being tried. It is all zeros between calls of bestCut.
	binSizes [bins]float64
	binSums  []float64 // by bin, then by slot

	// The same for a regression, which is most of the work, with each member's part at hand.
	binMasses [bins]mass
	masses    []mass // by member of the node
}

// mass is the size of some cases, and the sum of their responses.
type mass struct{ size, sum float64 }

// cut is a way to split a node.
type cut struct {
	feature     int32
	lastLeftBin uint8
	gain        float64 // the fall in impurity, times the node's size; 0 if there is no useful cut
}

func newGrower(f *Forest, stream *sampling.Stream) *grower {
	features := make([]int32, f.data.features())
	for k := range features {
		features[k] = int32(k)
	}
	return &grower{
		Forest:   f,
		tree:     tree{gains: make([]float64, len(features))},
		stream:   stream,
		features: features,
		nodeSums: make([]float64, f.slots),
		leftSums: make([]float64, f.slots),
		binSums:  make([]float64, bins*f.slots),
	}
}

// grow fills the bag, and splits nodes breadth first until none can be.
func (g *grower) grow() tree {
	g.fillBag()
	g.nodes = make([]node, 0, len(g.members)/2)
	g.nodes = append(g.nodes, node{from: 0, to: int32(len(g.members))})

	next := 0
	for next < len(g.nodes) { // splitting adds nodes
		g.split(next)
		next++
	}
	g.placeOutOfBag(g.data)
	return g.tree
}

// fillBag draws as many cases as there are, with replacement.
func (g *grower) fillBag() {
	cases := len(g.values)
	g.copies = make([]uint8, cases)
	for range cases {
		g.copies[g.stream.IntN(cases)]++
	}
	g.members = make([]int32, 0, cases*2/3) // about 1 − 1/e of them
	for i, copies := range g.copies {
		if copies > 0 {
			g.members = append(g.members, int32(i))
		}
	}
}

// split gives a node two children, unless it is small or pure, or no cut gains anything.
func (g *grower) split(index int) {
	parent := &g.nodes[index]
	members := g.members[parent.from:parent.to]
	if len(members) <= g.leafCases || g.isPure(members) {
		return
	}
	best := g.chooseCut(members)
	if best.gain == 0 {
		return
	}

	g.gains[best.feature] += best.gain
	middle := parent.from + partition(members, g.data.binned[best.feature], best.lastLeftBin)

	parent.feature = best.feature
	parent.lastLeftBin = best.lastLeftBin
	parent.left = int32(len(g.nodes))
	parent.right = parent.left + 1
	g.nodes = append(g.nodes, node{from: parent.from, to: middle}, node{from: middle, to: parent.to})
}

// isPure reports whether the cases all have the same response.
func (g *grower) isPure(members []int32) bool {
	slot, value := g.slotOf[members[0]], g.values[members[0]]
	for _, i := range members {
		if g.slotOf[i] != slot || g.values[i] != value {
			return false
		}
	}
	return true
}

// chooseCut returns the best cut on a random few of the features. If none of those gains, it goes on to others
// until one does.
func (g *grower) chooseCut(members []int32) cut {
	clear(g.nodeSums)
	size := 0.0
	g.masses = g.masses[:0]
	for _, i := range members {
		own := mass{size: float64(g.copies[i]), sum: float64(g.copies[i]) * g.values[i]}
		g.masses = append(g.masses, own)
		g.nodeSums[g.slotOf[i]] += own.sum
		size += own.size
	}
	bestCut := g.bestCut
	if g.slots == 1 {
		bestCut = g.bestRegressionCut
	}

	var best cut
	for k := range g.features {
		if k >= g.featuresTried && best.gain > 0 {
			break
		}
		// A step of the Fisher-Yates shuffle draws a feature without replacement.
		pick := k + g.stream.IntN(len(g.features)-k)
		g.features[k], g.features[pick] = g.features[pick], g.features[k]

		feature := g.features[k]
		gain, lastLeftBin := bestCut(members, g.data.binned[feature], size)
		if gain > best.gain {
			best = cut{feature: feature, lastLeftBin: lastLeftBin, gain: gain}
		}
	}
	return best
}

// bestCut returns the best cut on one feature, given each case's bin and the node's size. It visits only the bins in
// use, so its cost follows the number of cases, and it cuts midway between two of them.
//
// If the node has the size n and the sum S in a slot, and its left side has l and L, the gain is the sum over slots of
//
//	L²/l + (S − L)²/(n − l) − S²/n = (L n − S l)² / (n l (n − l)).
func (g *grower) bestCut(members []int32, binned []uint8, size float64) (gain float64, lastLeftBin uint8) {
	const wordBits = 64
	var used [bins / wordBits]uint64 // a bit for each bin
	for _, i := range members {
		bin, copies := int(binned[i]), float64(g.copies[i])
		used[bin/wordBits] |= 1 << (bin % wordBits)
		g.binSizes[bin] += copies
		g.binSums[bin*g.slots+int(g.slotOf[i])] += copies * g.values[i]
	}

	// At each bin the cut just below it is judged. Then the bin is emptied into the left side.
	clear(g.leftSums)
	leftSize, previousBin := 0.0, 0
	for w, word := range used {
		for ; word != 0; word &= word - 1 {
			bin := w*wordBits + bits.TrailingZeros64(word)

			numerator := 0.0
			for slot := range g.leftSums {
				gap := g.leftSums[slot]*size - g.nodeSums[slot]*leftSize
				numerator += gap * gap
				g.leftSums[slot] += g.binSums[bin*g.slots+slot]
				g.binSums[bin*g.slots+slot] = 0
			}
			denominator := size * leftSize * (size - leftSize)
			if leftSize > 0 && numerator > gain*denominator { // divides only for a better cut
				gain = numerator / denominator
				lastLeftBin = uint8((previousBin + bin - 1) / 2)
			}

			leftSize += g.binSizes[bin]
			g.binSizes[bin] = 0
			previousBin = bin
		}
	}
	return gain, lastLeftBin
}

// partition moves the cases that go left to the front, and returns how many they are.
func partition(members []int32, binned []uint8, lastLeftBin uint8) int32 {
	left := 0
	for k, i := range members {
		// A case that goes right is swapped with another such, which spares a branch that cannot be predicted.
		members[k], members[left] = members[left], i
		left += int(uint32(int32(binned[i])-int32(lastLeftBin)-1) >> 31)
	}
	return int32(left)
}
