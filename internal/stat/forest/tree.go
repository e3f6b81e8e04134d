package forest

// tree is a decision tree, grown on a bootstrap sample of the cases: its bag.
type tree struct {
	nodes   []node    // the root is the first
	members []int32   // the distinct cases in the bag, ordered so that each node's lie together
	copies  []uint8   // by case: how often it is in the bag
	leafOf  []span    // by case: its leaf if it is not in the bag, and otherwise empty
	gains   []float64 // by feature: the fall in impurity at the splits on it
}

// node is a split or a leaf.
type node struct {
	feature     int32 // that it is split on
	lastLeftBin uint8 // cases in this bin of the feature, or a lower one, go left
	left, right int32 // its children among the tree's nodes; 0 in a leaf
	from, to    int32 // its cases are the tree's members[from:to]
}

// span stands for the cases of a leaf: its tree's members[from:to].
type span struct{ from, to int32 }

// leaf returns the cases in the leaf that a point falls in, given its bin for each feature.
func (t *tree) leaf(binOf func(feature int32) uint8) span {
	at := &t.nodes[0]
	for at.left != 0 {
		if binOf(at.feature) <= at.lastLeftBin {
			at = &t.nodes[at.left]
		} else {
			at = &t.nodes[at.right]
		}
	}
	return span{from: at.from, to: at.to}
}

// placeOutOfBag finds the leaf of each case that is not in the bag. It is quickest while the tree is in the cache.
func (t *tree) placeOutOfBag(data *Data) {
	t.leafOf = make([]span, len(t.copies))
	for i, copies := range t.copies {
		if copies == 0 {
			t.leafOf[i] = t.leaf(func(feature int32) uint8 { return data.binned[feature][i] })
		}
	}
}
