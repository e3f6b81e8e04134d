package forest

import (
	"math/bits"
	"slices"

	"tradeurn/internal/stat/sampling"
)

// node is a split, or a leaf if left is 0.
type node struct {
	feature     int32
	bin         uint8 // the last one that goes left
	left, right int32
	from, to    int32 // its members in the tree's list
}

type tree struct {
	nodes      []node
	members    []int32 // the cases in the bag, ordered by leaf
	copies     []uint8 // how often each case is in the bag
	importance []float64
}

func (t *tree) leaf(binOf func(feature int32) uint8) []int32 {
	at := &t.nodes[0]
	for at.left != 0 {
		if binOf(at.feature) <= at.bin {
			at = &t.nodes[at.left]
		} else {
			at = &t.nodes[at.right]
		}
	}
	return t.members[at.from:at.to]
}

// grower builds one tree. Regression and classification share it: a case adds its value to one slot,
// and the best split maximises Σ sum² / count. With one slot that is the variance criterion, with a slot for each class Gini's.
type grower struct {
	*Forest
	tree
	stream   *sampling.Stream
	features []int32
	counts   [bins]float64
	sums     []float64 // by bin, then slot
	total    []float64
	below    []float64
}

func (f *Forest) grow(stream *sampling.Stream) tree {
	n := len(f.value)
	g := &grower{Forest: f, stream: stream, sums: make([]float64, bins*f.slots), total: make([]float64, f.slots), below: make([]float64, f.slots)}
	g.copies, g.importance = make([]uint8, n), make([]float64, len(f.data.edges))
	for range n {
		g.copies[stream.IntN(n)]++
	}
	for i, copies := range g.copies {
		if copies > 0 {
			g.members = append(g.members, int32(i))
		}
	}
	for feature := range f.data.edges {
		g.features = append(g.features, int32(feature))
	}
	g.nodes = []node{{to: int32(len(g.members))}}
	for at := 0; at < len(g.nodes); { // splitting adds nodes
		g.split(at)
		at++
	}
	return g.tree
}

func (g *grower) split(at int) {
	parent := g.nodes[at]
	members := g.members[parent.from:parent.to]
	first := members[0]
	if len(members) < g.fewestToSplit || !slices.ContainsFunc(members, func(i int32) bool { return g.slot[i] != g.slot[first] || g.value[i] != g.value[first] }) {
		return
	}
	clear(g.total)
	count, best := 0.0, 0.0
	for _, i := range members {
		g.total[g.slot[i]] += float64(g.copies[i]) * g.value[i]
		count += float64(g.copies[i])
	}
	for k := 0; k < len(g.features) && (k < g.tried || best == 0); k++ {
		pick := k + g.stream.IntN(len(g.features)-k)
		g.features[k], g.features[pick] = g.features[pick], g.features[k]
		if gain, bin := g.bestCut(members, g.data.binned[g.features[k]], count); gain > best {
			best, parent.feature, parent.bin = gain, g.features[k], bin
		}
	}
	if best == 0 {
		return
	}
	middle, binned := 0, g.data.binned[parent.feature]
	for k, i := range members {
		if binned[i] <= parent.bin {
			members[k], members[middle] = members[middle], i
			middle++
		}
	}
	g.importance[parent.feature] += best
	parent.left, parent.right = int32(len(g.nodes)), int32(len(g.nodes)+1)
	g.nodes[at] = parent
	g.nodes = append(g.nodes, node{from: parent.from, to: parent.from + int32(middle)}, node{from: parent.from + int32(middle), to: parent.to})
}

// bestCut visits only the bins in use, so its cost follows the node's size. It cuts midway between two of them.
func (g *grower) bestCut(members []int32, binned []uint8, count float64) (best float64, cut uint8) {
	var used [bins / 64]uint64
	for _, i := range members {
		bin, copies := int(binned[i]), float64(g.copies[i])
		used[bin/64] |= 1 << (bin % 64)
		g.counts[bin] += copies
		g.sums[bin*g.slots+int(g.slot[i])] += copies * g.value[i]
	}
	clear(g.below)
	below, previous := 0.0, 0
	for w, word := range used {
		for ; word != 0; word &= word - 1 {
			bin, spread := w*64+bits.TrailingZeros64(word), 0.0
			for slot := range g.below {
				gap := g.below[slot]*count - g.total[slot]*below
				spread += gap * gap
				g.below[slot] += g.sums[bin*g.slots+slot]
				g.sums[bin*g.slots+slot] = 0
			}
			if scale := count * below * (count - below); below > 0 && spread > best*scale {
				best, cut = spread/scale, uint8((previous+bin-1)/2)
			}
			below, g.counts[bin], previous = below+g.counts[bin], 0, bin
		}
	}
	return best, cut
}
