// Package forest grows random forests (Breiman 2001), and reads them as weights on the training
// cases (Meinshausen 2006), which give means, quantiles and votes alike.
package forest

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/sys/parallel"
)

// bins is how finely a feature is cut.
const bins = 256

// Data is a table of features, cut at their quantiles.
type Data struct {
	edges  [][]float64 // for each feature; a value at or below edge k is in bin k or a lower one
	binned [][]uint8
}

// NewData takes a row of finite features for each case.
func NewData(rows [][]float64) *Data {
	d := &Data{}
	for feature := range rows[0] {
		values := make([]float64, len(rows))
		for i, row := range rows {
			values[i] = row[feature]
		}
		sorted := slices.Sorted(slices.Values(values))
		var edges []float64
		for k := 1; k < bins; k++ {
			edges = append(edges, sorted[k*(len(rows)-1)/bins])
		}
		edges = slices.Compact(edges)
		binned := make([]uint8, len(rows))
		for i, value := range values {
			binned[i] = uint8(sort.SearchFloat64s(edges, value))
		}
		d.edges, d.binned = append(d.edges, edges), append(d.binned, binned)
	}
	return d
}

// Growth says how a forest is grown. Its streams are named by Name and the tree's number.
type Growth struct {
	Trees int
	Seed  uint64
	Name  string
	Pool  parallel.Pool
}

// Forest is fitted to one response.
type Forest struct {
	data                 *Data
	value                []float64
	slot                 []int32
	slots                int
	tried, fewestToSplit int
	trees                []tree
}

// Regress fits numbers, trying a third of the features at each split and leaving nodes of five cases whole.
func Regress(ctx context.Context, data *Data, y []float64, growth Growth) (*Forest, error) {
	f := &Forest{data: data, value: y, slot: make([]int32, len(y)), slots: 1, tried: max(len(data.edges)/3, 1), fewestToSplit: 6}
	return f, f.plant(ctx, growth)
}

// Classify fits the labels 0 … classes−1, trying the square root of the number of features, down to pure leaves.
func Classify(ctx context.Context, data *Data, labels []int32, classes int, growth Growth) (*Forest, error) {
	f := &Forest{data: data, value: slices.Repeat([]float64{1}, len(labels)), slot: labels, slots: classes, tried: int(math.Sqrt(float64(len(data.edges)))), fewestToSplit: 2}
	return f, f.plant(ctx, growth)
}

func (f *Forest) plant(ctx context.Context, growth Growth) (err error) {
	f.trees, err = parallel.Map(ctx, growth.Pool, growth.Trees, func(k int) (tree, error) {
		return f.grow(sampling.NewStream(growth.Seed, "tree", growth.Name, k)), nil
	})
	return err
}

// Neighbour is a training case with its weight.
type Neighbour struct {
	Case          int
	Value, Weight float64
}

// Neighbours are the cases that share leaves with a point. A case may be listed several times; the weights sum to 1.
type Neighbours []Neighbour

func (f *Forest) neighbours(binOf func(feature int32) uint8, skip func(*tree) bool) (found Neighbours) {
	trees := 0.0
	for k := range f.trees {
		t := &f.trees[k]
		if skip(t) {
			continue
		}
		members, count := t.leaf(binOf), 0.0
		for _, i := range members {
			count += float64(t.copies[i])
		}
		for _, i := range members {
			found = append(found, Neighbour{int(i), f.value[i], float64(t.copies[i]) / count})
		}
		trees++
	}
	for i := range found {
		found[i].Weight /= trees
	}
	return found
}

// At returns a new point's neighbours.
func (f *Forest) At(features []float64) Neighbours {
	return f.neighbours(func(k int32) uint8 { return uint8(sort.SearchFloat64s(f.data.edges[k], features[k])) }, func(*tree) bool { return false })
}

// OutOfBag returns a training case's neighbours in the trees that never saw it. With few trees there may be none.
func (f *Forest) OutOfBag(i int) Neighbours {
	return f.neighbours(func(k int32) uint8 { return f.data.binned[k][i] }, func(t *tree) bool { return t.copies[i] > 0 })
}

// Votes returns each class's share of the neighbours.
func (f *Forest) Votes(neighbours Neighbours) []float64 {
	votes := make([]float64, f.slots)
	for _, n := range neighbours {
		votes[f.slot[n.Case]] += n.Weight
	}
	return votes
}

// Importance returns each feature's share of the fall in impurity.
func (f *Forest) Importance() []float64 {
	total := make([]float64, len(f.data.edges))
	for _, t := range f.trees {
		floats.Add(total, t.importance)
	}
	simplex.Normalise(total)
	return total
}

// Mean is the forest's prediction.
func (neighbours Neighbours) Mean() (mean float64) {
	for _, n := range neighbours {
		mean += n.Weight * n.Value
	}
	return mean
}

// Below is the weight of the values under y.
func (neighbours Neighbours) Below(y float64) (weight float64) {
	for _, n := range neighbours {
		if n.Value < y {
			weight += n.Weight
		}
	}
	return weight
}

// Quantile sorts the neighbours.
func (neighbours Neighbours) Quantile(p float64) float64 {
	slices.SortStableFunc(neighbours, func(a, b Neighbour) int { return cmp.Compare(a.Value, b.Value) })
	for _, n := range neighbours {
		if p -= n.Weight; p <= 0 {
			return n.Value
		}
	}
	return neighbours[len(neighbours)-1].Value
}
