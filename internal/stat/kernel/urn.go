package kernel

// Branches is how many children a node of a sum tree has: as many as fill two cache lines, so that two levels
// hold every economy.
//
// A sum tree holds weights so that one can be drawn, or raised, in a step for each level. Node m is the Branches slots
// from m · Branches on, and slot k leads to node k + 1. A slot holds the weight under the node's slots before it, or
// +Inf if there is no weight from it on. The slots of the last level stand for the weights.
const Branches = 16

// SingleLanes is how many float32s the kernel of the walk takes at a time.
const SingleLanes = 16

// Urn is one of [Urns]. A step from it adds Alpha + Beta · (1 + inflow) + Gamma · common, if that is positive, with the
// two sums of [Overlap].
type Urn struct {
	Total              float64 // of its weights, which must be positive
	Scale              float64 // what its weights are multiplied by, so that they fit a float32
	Alpha, Beta, Gamma float64 // in the unit of the weights
	_                  [3]float64
}

// Urns is the state of a reinforced walk on n nodes. Draws use float64 sum trees. The two sums of a step use a float32
// copy of the weights, which halves what they read. A copy is always made anew from its weight, so that its rounding of
// about 10⁻⁷ does not build up. No urn may hold its own colour.
type Urns struct {
	Urns    []Urn     // by node
	Weights []float64 // n², row by row
	Trees   []float64 // a sum tree for each row, all equally long
	Levels  int       // of a tree, at least 1
	Leaves  int       // the slot of a tree that stands for colour 0

	Inverses []float32 // 1 / (Total · Scale) for each node, padded with zeros to a multiple of SingleLanes
	Copies   []float32 // each node's row and then its column, padded alike, each weight times its own urn's Scale
}

// Walk takes a step from node i for each jump, and returns where it ends. Step t draws by uniforms[t], from [0, 1),
// and goes on from the colour drawn, or from jumps[t] unless that is negative. One more uniform must be there.
// The vector form checks neither the nodes nor the trees.
func (u *Urns) Walk(i int, uniforms []float64, jumps []int) int {
	n, width := len(u.Urns), len(u.Inverses)
	treeSize := len(u.Trees) / n
	uniforms = uniforms[:len(jumps)+1]
	if useAVX2 {
		return walkAVX2(&u.Urns[0].Total, u.Weights[:n*n], u.Trees, u.Inverses, u.Copies[:2*n*width],
			uniforms, jumps, n, treeSize, u.Levels, u.Leaves, i)
	}

	for step, jump := range jumps {
		urn, tree := &u.Urns[i], u.Trees[i*treeSize:][:treeSize]
		j := descend(tree, u.Levels, uniforms[step]*urn.Total) - u.Leaves
		inflow, common := u.overlap(i, j)
		added := urn.Alpha + urn.Beta + urn.Beta*float64(inflow) + urn.Gamma*float64(common)
		if added > 0 {
			urn.Total += added
			u.Inverses[i] = 1 / float32(urn.Total*urn.Scale)
			u.Weights[i*n+j] += added
			u.SetCopies(i, j, float32(u.Weights[i*n+j]*urn.Scale))
			raise(tree, u.Leaves+j, added)
		}
		i = j
		if jump >= 0 {
			i = jump
		}
	}
	return i
}

// SetCopies sets both copies of the weight from i to j.
func (u *Urns) SetCopies(i, j int, scaled float32) {
	width := len(u.Inverses)
	u.Copies[2*i*width+j] = scaled
	u.Copies[(2*j+1)*width+i] = scaled
}

// overlap is [Overlap] on the copies. common is left 0 where Gamma makes no use of it.
func (u *Urns) overlap(i, j int) (inflow, common float32) {
	width := len(u.Inverses)
	rowI, columnI := u.Copies[2*i*width:][:width], u.Copies[(2*i+1)*width:][:width]
	rowJ, columnJ := u.Copies[2*j*width:][:width], u.Copies[(2*j+1)*width:][:width]
	inverseI, inverseJ, hasGamma := u.Inverses[i], u.Inverses[j], u.Urns[i].Gamma != 0
	for k, inverse := range u.Inverses {
		toJ := columnJ[k] * inverse
		inflow += toJ
		if hasGamma {
			common += (rowI[k]*inverseI + columnI[k]*inverse) * (rowJ[k]*inverseJ + toJ)
		}
	}
	return inflow, common
}

// descend returns the slot on the last level of a sum tree at which the running sum of the weights passes the target.
func descend(tree []float64, levels int, target float64) int {
	slot := -1
	for range levels {
		first := (slot + 1) * Branches
		slot = first
		for slot+1 < first+Branches && tree[slot+1] <= target {
			slot++
		}
		target -= tree[slot]
	}
	return slot
}

// raise adds to the weight that a slot on the last level of a sum tree stands for.
func raise(tree []float64, slot int, added float64) {
	for ; slot >= 0; slot = slot/Branches - 1 {
		for later := slot + 1; later%Branches != 0; later++ {
			tree[later] += added
		}
	}
}
