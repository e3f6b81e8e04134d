package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// sparseRow has values up to 1, a third of them 0.
func sparseRow(n int, seed uint64) []float64 {
	random := rand.New(rand.NewPCG(seed, 0))
	row := make([]float64, n)
	for i := range row {
		row[i] = max(1.5*random.Float64()-0.5, 0)
	}
	return row
}

func TestRowFormsAgree(t *testing.T) {
	checkFormsAgree(t, reordered, func(_ inputs, n int) []float64 {
		n = min(n, 1001)
		a := sparseRow(n, 1)
		b := sparseRow(n, 2)
		gaps := make([]float64, n)
		rootGaps := make([]float64, n)
		results := []float64{Gaps(gaps, a, b), RootGaps(rootGaps, a, b), KeepFrom(a, a[n/2])}
		Divide(a, 3)
		marks := make([]uint64, (n+63)/64)
		MarkPositive(marks, b, a)
		for i := range n {
			results = append(results, a[i], b[i], gaps[i], rootGaps[i], float64(marks[i/64]>>(i%64)&1))
		}
		return results
	})
}

func TestCommonBits(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		sets := []uint64{1, 0, 0, 0, 0, 0, 0, 3, 9, 9, 9, 9, 9, 9, 9, 9, 7, 0, 1, 0, math.MaxUint64, 0, 0, 2}
		var got [2]float64
		CommonBits(got[:], sets, sets[16:], []int{0, 2})
		if got != [2]float64{2, 69} {
			t.Errorf("got %v", got)
		}
	})
}

// evenUrns has n urns, at most Branches², with a weight of 1 for each other node.
func evenUrns(n int) *Urns {
	const treeSize, width = Branches + Branches*Branches, Branches * Branches
	u := &Urns{Levels: 2, Leaves: Branches, Weights: make([]float64, n*n), Trees: make([]float64, n*treeSize)}
	u.Inverses = make([]float32, width)
	u.Copies = make([]float32, 2*n*width)
	for i := range n {
		u.Urns = append(u.Urns, Urn{Total: float64(n - 1), Scale: 1, Alpha: 2, Beta: float64(i%3 - 1)})
		u.Urns[i].Gamma = float64(i % 4)
		u.Inverses[i] = 1 / float32(n-1)
		for j := range n {
			if j != i {
				u.Weights[i*n+j] = 1
				u.SetCopies(i, j, 1)
				raise(u.Trees[i*treeSize:], Branches+j, 1)
			}
		}
	}
	return u
}

func TestWalkFormsAgree(t *testing.T) {
	checkFormsAgree(t, 1e-4, func(_ inputs, n int) []float64 {
		const nodes = 21
		random := rand.New(rand.NewPCG(1, 0))
		uniforms, jumps := []float64{0.5}, []int{}
		for range min(n, 300) {
			uniforms = append(uniforms, random.Float64())
			jumps = append(jumps, random.IntN(2*nodes)-nodes)
		}
		u := evenUrns(nodes)
		end := u.Walk(3, uniforms, jumps)
		return append(u.Weights, float64(end))
	})
}
