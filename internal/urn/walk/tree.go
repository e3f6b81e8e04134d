package walk

import (
	"math"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
)

// urnsOf returns the state, but for the weights, in which walks with a β or a γ begin.
func urnsOf(start network.Matrix, totals []float64) *kernel.Urns {
	n := start.N
	u := &kernel.Urns{Levels: 1}
	for leaves := kernel.Branches; leaves < n; leaves *= kernel.Branches {
		u.Levels++
		u.Leaves += leaves
	}
	treeSize := u.Leaves + roundUp(n, kernel.Branches)
	width := roundUp(n, kernel.SingleLanes)
	u.Trees = make([]float64, n*treeSize)
	u.Copies = make([]float32, 2*n*width)
	u.Inverses = make([]float32, width)

	for i, total := range totals {
		u.Urns = append(u.Urns, kernel.Urn{Total: total, Scale: 1 / total})
		u.Inverses[i] = 1
		for j, weight := range start.Row(i) {
			u.SetCopies(i, j, float32(weight/total))
		}
		tree := u.Trees[i*treeSize:][:treeSize]
		copy(tree[u.Leaves:], start.Row(i))
		sumUp(tree)
	}
	return u
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// sumUp makes a sum tree of one that holds nothing but the weights, on its last level.
func sumUp(tree []float64) {
	for node := len(tree)/kernel.Branches - 1; node >= 0; node-- {
		slots := tree[node*kernel.Branches:][:kernel.Branches]
		sum, used := 0.0, 0
		for k, weight := range slots {
			slots[k] = sum
			sum += weight
			if weight > 0 {
				used = k + 1
			}
		}
		for k := used; k < len(slots); k++ {
			slots[k] = math.Inf(1)
		}
		if node > 0 {
			tree[node-1] = sum
		}
	}
}

// resetUrns makes u a copy of the start, in its own memory, with a reinforcement.
func resetUrns(u, start *kernel.Urns, s Reinforcement) {
	u.Levels, u.Leaves = start.Levels, start.Leaves
	u.Urns = append(u.Urns[:0], start.Urns...)
	u.Trees = append(u.Trees[:0], start.Trees...)
	u.Copies = append(u.Copies[:0], start.Copies...)
	u.Inverses = append(u.Inverses[:0], start.Inverses...)
	for i := range u.Urns {
		u.Urns[i].Alpha = s.Alpha[i]
		u.Urns[i].Beta = coefficient(nil, s.ExporterBeta, i, 0)
		u.Urns[i].Gamma = coefficient(nil, s.ExporterGamma, i, 0)
	}
}
