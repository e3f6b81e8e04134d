package forest

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// impurity returns the sum of squared distances of the cases' vectors from their mean. That is the squared error
// of a regression, and Gini's impurity times the size for a classification.
func impurity(f *Forest, t *tree, members []int32) float64 {
	var size, squares float64
	sums := make([]float64, f.slots)
	for _, i := range members {
		copies := float64(t.copies[i])
		size += copies
		squares += copies * f.values[i] * f.values[i]
		sums[f.slotOf[i]] += copies * f.values[i]
	}
	if size == 0 {
		return 0
	}
	return squares - floats.Dot(sums, sums)/size
}

// gainOf returns the fall in impurity from a cut, by dividing the cases.
func gainOf(f *Forest, t *tree, members []int32, feature int32, lastLeftBin uint8) float64 {
	var left, right []int32
	for _, i := range members {
		if f.data.binned[feature][i] <= lastLeftBin {
			left = append(left, i)
		} else {
			right = append(right, i)
		}
	}
	return impurity(f, t, members) - impurity(f, t, left) - impurity(f, t, right)
}

// smallForests returns a regression and a classification, both of a response with noise.
func smallForests(t *testing.T) []*Forest {
	t.Helper()
	problem := newStepProblem(80)
	labels := make([]int32, len(problem.y))
	for i, y := range problem.y {
		labels[i] = int32(min(max(y, 0), 2))
	}

	regression, err := Regress(t.Context(), NewData(problem.rows), problem.y, Growth{Trees: 3})
	testkit.OK(t, err)
	classification, err := Classify(t.Context(), NewData(problem.rows), labels, 3, Growth{Trees: 3})
	testkit.OK(t, err)
	return []*Forest{regression, classification}
}

func TestEachSplitIsTheBestCutOnItsFeature(t *testing.T) {
	for _, f := range smallForests(t) {
		grown := &f.trees[0]
		gains := make([]float64, f.data.features())
		for _, split := range grown.nodes {
			if split.left == 0 {
				continue
			}
			members := grown.members[split.from:split.to]
			best := 0.0
			for _, i := range members {
				best = max(best, gainOf(f, grown, members, split.feature, f.data.binned[split.feature][i]))
			}
			testkit.Near(t, "gain", gainOf(f, grown, members, split.feature, split.lastLeftBin), best, 1e-9)
			gains[split.feature] += best
		}

		if !floats.EqualApprox(grown.gains, gains, 1e-9) {
			t.Errorf("gains by feature are %v, want %v", grown.gains, gains)
		}
	}
}

func TestNodesAreSplitUntilSmallOrPure(t *testing.T) {
	leafCases := []int{5, 1} // of the regression and the classification
	for k, f := range smallForests(t) {
		for _, grown := range f.trees {
			for _, n := range grown.nodes {
				members := grown.members[n.from:n.to]
				wantSplit := len(members) > leafCases[k] && impurity(f, &grown, members) > 1e-9
				if wantSplit != (n.left != 0) {
					t.Errorf("forest %d: node %+v should be split: %v", k, n, wantSplit)
				}
			}
		}
	}
}

func TestEachCaseInTheBagFallsInItsOwnLeaf(t *testing.T) {
	for _, f := range smallForests(t) {
		grown := &f.trees[0]
		inBag := 0
		for i, copies := range grown.copies {
			inBag += int(copies)
			found := grown.leaf(func(feature int32) uint8 { return f.data.binned[feature][i] })
			leaf := grown.members[found.from:found.to]
			if slices.Contains(leaf, int32(i)) != (copies > 0) {
				t.Errorf("case %d, with %d copies, falls among %v", i, copies, leaf)
			}
		}
		if inBag != len(f.values) {
			t.Errorf("the bag holds %d of %d", inBag, len(f.values))
		}
	}
}

func TestCutsLieMidwayBetweenTheBinsInUse(t *testing.T) {
	f := &Forest{data: &Data{}, values: []float64{0, 1}, slotOf: []int32{0, 0}, slots: 1}
	g := newGrower(f, nil)
	g.copies = []uint8{1, 1}
	g.nodeSums[0] = 1

	gain, lastLeftBin := g.bestCut([]int32{0, 1}, []uint8{10, 201}, 2)
	if gain != 0.5 || lastLeftBin != 105 {
		t.Errorf("gain %v after bin %d", gain, lastLeftBin)
	}
}

// Rounding makes it seem that dividing equal responses gains a little.
func TestAConstantResponseIsNotSplit(t *testing.T) {
	problem := newStepProblem(80)
	f, err := Regress(t.Context(), NewData(problem.rows), slices.Repeat([]float64{0.1}, 80), Growth{Trees: 3})
	testkit.OK(t, err)
	if importance := f.Importance(); slices.Max(importance) != 0 {
		t.Errorf("importance %v", importance)
	}
}

// The cuts of a regression have a faster search of their own.
func TestBothSearchesFindTheSameCut(t *testing.T) {
	stream := sampling.NewStream(1)
	for _, cases := range []int{2, 7, 40, 3000} {
		f := &Forest{data: &Data{}, slotOf: make([]int32, cases), slots: 1}
		g := newGrower(f, nil)
		var members []int32
		var binned []uint8
		size := 0.0
		for i := range cases {
			copies := 1 + stream.IntN(3)
			value := stream.Normal()
			members = append(members, int32(i))
			binned = append(binned, uint8(stream.IntN(bins)))
			f.values = append(f.values, value)
			g.copies = append(g.copies, uint8(copies))
			g.masses = append(g.masses, mass{size: float64(copies), sum: float64(copies) * value})
			g.nodeSums[0] += g.masses[i].sum
			size += g.masses[i].size
		}
		wantGain, wantBin := g.bestCut(members, binned, size)
		for range 2 { // the first must leave its histogram empty
			gain, bin := g.bestRegressionCut(members, binned, size)
			testkit.Near(t, "gain", gain, wantGain, 1e-12)
			testkit.Near(t, "bin", float64(bin), float64(wantBin), 0)
		}
		if gain, _ := g.bestRegressionCut(members, make([]uint8, cases), size); gain != 0 {
			t.Errorf("one bin gains %v", gain)
		}
	}
}
