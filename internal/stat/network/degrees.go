package network

import (
	"math"

	"tradeurn/internal/stat/ranking"

	"gonum.org/v1/gonum/floats"
)

// Degrees holds each node's number of links (degree) and their total weight (strength).
type Degrees struct {
	Out, In, OutStrength, InStrength []float64
}

// DegreesOf counts the links of m.
func DegreesOf(m Matrix) Degrees {
	d := Degrees{make([]float64, m.N), make([]float64, m.N), make([]float64, m.N), make([]float64, m.N)}
	for i := range m.N {
		for j, w := range m.Row(i) {
			if w > 0 {
				d.Out[i]++
				d.In[j]++
				d.OutStrength[i] += w
				d.InStrength[j] += w
			}
		}
	}
	return d
}

// Density returns the share of ordered pairs that are linked.
func (d Degrees) Density() float64 {
	n := float64(len(d.Out))
	return ratio(floats.Sum(d.Out), n*(n-1))
}

// WithoutLargest deletes the k nodes with the largest out-strength, and returns the share of
// weight lost and the density of what remains. Both are undefined unless a node remains.
func WithoutLargest(m Matrix, k int) (lost, density float64) {
	if m.N <= k {
		return math.NaN(), math.NaN()
	}
	before := DegreesOf(m)
	after := DegreesOf(m.Restrict(ranking.Descending(before.OutStrength)[k:]))
	return 1 - ratio(floats.Sum(after.OutStrength), floats.Sum(before.OutStrength)), after.Density()
}
