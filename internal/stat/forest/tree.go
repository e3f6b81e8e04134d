package forest

// tree is a decision tree, grown on a bootstrap sample of the cases: its bag.
type tree struct {
	nodes   []node    // the root is the first
	members []int32   // the distinct cases in the bag, ordered so that each node's lie together
	copies  []uint8   // by case: how often it is in the bag
	gains   []float64 // by feature: the fall in impurity at the splits on it
}

// node is a split or a leaf.
type node struct {
	feature     int32 // that it is split on
	lastLeftBin uint8 // cases in this bin of the feature, or a lower one, go left
	left, right int32 // its children among the tree's nodes; 0 in a leaf
	from, to    int32 // its cases are the tree's members[from:to]
}

// leaf returns the cases in the leaf that a point falls in, given its bin for each feature.
func (t *tree) leaf(binOf func(feature int32) uint8) []int32 {
	at := &t.nodes[0]
	for at.left != 0 {
		if binOf(at.feature) <= at.lastLeftBin {
			at = &t.nodes[at.left]
		} else {
			at = &t.nodes[at.right]
		}
	}
	return t.members[at.from:at.to]
}
