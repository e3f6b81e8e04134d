package forest

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/sys/parallel"
)

// These, and the square root in Classify, are the usual defaults (Hastie, Tibshirani and Friedman 2009, section 15.3).
const (
	// regressionFeatureDivisor has a regression try a third of the features at each split.
	regressionFeatureDivisor = 3
	// A node with no more distinct cases than these is not split.
	regressionLeafCases     = 5
	classificationLeafCases = 1
)

// Growth says how a forest is grown.
type Growth struct {
	// Trees is the number of trees.
	Trees int
	// Seed is the run's seed. With Name and a tree's number, it gives that tree's random stream.
	Seed uint64
	// Name tells this forest's streams from those of other forests.
	Name string
	// Pool grows the trees. They are the same with any number of workers.
	Pool parallel.Pool
}

// Forest is a random forest, fitted to one response. It may be read by several goroutines at once.
//
// Regression and classification are held alike: each case adds a value to one slot of a vector. A regression has one
// slot, and the values are the responses. A classification has a slot for each class, and the values are 1.
type Forest struct {
	data   *Data
	values []float64 // by case
	slotOf []int32   // by case
	slots  int

	featuresTried int // at each split
	leafCases     int // a node with no more distinct cases than this is not split

	trees []tree
}

// Regress fits a number y for each case. Splits minimise the squared error. Each tries a third of the features,
// and nodes of up to five distinct cases are left whole. The forest keeps y, which must not change afterwards.
func Regress(ctx context.Context, data *Data, y []float64, growth Growth) (*Forest, error) {
	f := &Forest{
		data:          data,
		values:        y,
		slotOf:        make([]int32, len(y)),
		slots:         1,
		featuresTried: max(data.features()/regressionFeatureDivisor, 1),
		leafCases:     regressionLeafCases,
	}
	err := f.growTrees(ctx, growth)
	return f, err
}

// Classify fits a label from 0 to classes−1 for each case. Splits minimise Gini's impurity. Each tries the square root
// of the number of features, down to pure leaves. The forest keeps labels, which must not change afterwards.
func Classify(ctx context.Context, data *Data, labels []int32, classes int, growth Growth) (*Forest, error) {
	f := &Forest{
		data:          data,
		values:        slices.Repeat([]float64{1}, len(labels)),
		slotOf:        labels,
		slots:         classes,
		featuresTried: int(math.Sqrt(float64(data.features()))),
		leafCases:     classificationLeafCases,
	}
	err := f.growTrees(ctx, growth)
	return f, err
}

func (f *Forest) growTrees(ctx context.Context, growth Growth) error {
	trees, err := parallel.Map(ctx, growth.Pool, growth.Trees, func(k int) (tree, error) {
		stream := sampling.NewStream(growth.Seed, "tree", growth.Name, k)
		return newGrower(f, stream).grow(), nil
	})
	f.trees = trees
	return err
}

// At returns the neighbours of a new point, given its features.
func (f *Forest) At(features []float64) Neighbours {
	binOf := func(feature int32) uint8 { return f.data.binOf(int(feature), features[feature]) }
	return f.neighbours(func(t *tree) span { return t.leaf(binOf) })
}

// OutOfBag returns the neighbours of training case i in the trees that never saw it, which are about 1/e of them.
// They predict it as they would a new point. With few trees there may be none.
func (f *Forest) OutOfBag(i int) Neighbours {
	return f.neighbours(func(t *tree) span { return t.leafOf[i] })
}

// neighbours lists the cases in a point's leaf of each tree that has one. Those trees count equally, and each
// divides its weight among the leaf's cases by their copies in its bootstrap sample.
func (f *Forest) neighbours(leafIn func(*tree) span) Neighbours {
	leaves := make([]span, len(f.trees))
	count, consulted := 0, 0.0
	for k := range f.trees {
		leaves[k] = leafIn(&f.trees[k])
		count += int(leaves[k].to - leaves[k].from)
		consulted += float64(min(leaves[k].to, 1))
	}

	found := make(Neighbours, 0, count)
	for k, leaf := range leaves {
		t := &f.trees[k]
		members := t.members[leaf.from:leaf.to]
		size := 0.0
		for _, i := range members {
			size += float64(t.copies[i])
		}
		for _, i := range members {
			found = append(found, Neighbour{Case: int(i), Value: f.values[i], Weight: float64(t.copies[i]) / size})
		}
	}

	for i := range found {
		found[i].Weight /= consulted
	}
	return found
}

// Votes returns each class's share of the neighbours' weight.
func (f *Forest) Votes(neighbours Neighbours) []float64 {
	votes := make([]float64, f.slots)
	for _, neighbour := range neighbours {
		votes[f.slotOf[neighbour.Case]] += neighbour.Weight
	}
	return votes
}

// Importance returns each feature's share of the fall in impurity, over all splits of all trees.
// The shares are all 0 if no tree has a split.
func (f *Forest) Importance() []float64 {
	importance := make([]float64, f.data.features())
	for _, t := range f.trees {
		floats.Add(importance, t.gains)
	}
	simplex.Normalise(importance)
	return importance
}
