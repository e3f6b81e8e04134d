package stylized

import "tradeurn/internal/stat/network"

// graph is a network in the form that is cheaper to measure.
type graph interface {
	WithoutLargest(k int) (lost, density float64)
	Paths() network.Reach
	Undirected() network.Undirected
	DirectedClustering() (binary, weighted []float64)
}

// A matrix is faster where it is small or well filled, since its measures take many cells at a time. Both limits are
// round: the first holds all the world's economies, and the second keeps the memory in proportion to the links.
const (
	mostNodesAlwaysDense = 256
	mostCellsPerLink     = 16
)

func graphOf(s network.Sparse) graph {
	if s.N <= mostNodesAlwaysDense || s.N*s.N <= mostCellsPerLink*len(s.Links) {
		return dense{s.Dense()}
	}
	return s
}

type dense struct{ m network.Matrix }

func (d dense) WithoutLargest(k int) (lost, density float64) { return network.WithoutLargest(d.m, k) }
func (d dense) Paths() network.Reach                         { return network.Paths(d.m) }
func (d dense) Undirected() network.Undirected               { return network.MeasureUndirected(d.m) }

func (d dense) DirectedClustering() (binary, weighted []float64) {
	return network.DirectedClustering(d.m)
}
