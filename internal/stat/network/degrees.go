package network

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/ranking"
)

// Degrees holds each node's number of links (its degree) and their total weight (its strength).
type Degrees struct {
	// Out is the number of links that leave each node.
	Out []float64
	// In is the number of links that arrive at each node.
	In []float64
	// OutStrength is the sum of each node's row, in the unit of the weights.
	OutStrength []float64
	// InStrength is the sum of each node's column, in the unit of the weights.
	InStrength []float64
}

// DegreesOf counts and sums the links of m.
func DegreesOf(m Matrix) Degrees {
	d := newDegrees(m.N)
	var adjacency links
	adjacency, d.In = linksOf(m)
	for i := range m.N {
		d.Out[i] = float64(adjacency.from(i).size())
		d.OutStrength[i] = floats.Sum(m.Row(i))
		kernel.AddScaled(d.InStrength, 1, m.Row(i))
	}
	return d
}

func newDegrees(n int) Degrees {
	return Degrees{
		Out:         make([]float64, n),
		In:          make([]float64, n),
		OutStrength: make([]float64, n),
		InStrength:  make([]float64, n),
	}
}

func (d *Degrees) addLink(from, to int, weight float64) {
	d.Out[from]++
	d.In[to]++
	d.OutStrength[from] += weight
	d.InStrength[to] += weight
}

// Density returns the share of the n (n − 1) ordered pairs that are linked. It is NaN with fewer than two nodes.
func (d Degrees) Density() float64 {
	n := float64(len(d.Out))
	return ratio(floats.Sum(d.Out), n*(n-1))
}

// WithoutLargest deletes the k nodes with the largest out-strength, with their links in both directions.
// It returns the share of all weight that is lost, and the density of what remains. Both are NaN unless a node remains.
func WithoutLargest(m Matrix, k int) (lost, density float64) {
	if m.N <= k {
		return math.NaN(), math.NaN()
	}
	before := DegreesOf(m)
	remaining := ranking.Descending(before.OutStrength)[k:]
	after := DegreesOf(m.Restrict(remaining))

	kept := ratio(floats.Sum(after.OutStrength), floats.Sum(before.OutStrength))
	return 1 - kept, after.Density()
}
