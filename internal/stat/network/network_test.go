package network

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func randomMatrix(seed uint64, n int, density float64) Matrix {
	stream, m := sampling.NewStream(seed), NewMatrix(n)
	for c := range m.Cells {
		if c/n != c%n && stream.Uniform() < density {
			m.Cells[c] = math.Exp(2 * stream.Normal())
		}
	}
	return m
}

// A triangle 0-1-2 with a tail 2-3, worked on paper.
func TestTriangleWithTail(t *testing.T) {
	m := FromRows([][]float64{{0, 1, 0, 0}, {0, 0, 2, 0}, {3, 0, 0, 5}, {0, 0, 0, 0}})
	u := MeasureUndirected(m)
	testkit.Near(t, "clustering", descriptive.MeanDefined(u.Clustering), (1+1+1.0/3)/3, 1e-15)
	testkit.Near(t, "Barrat", u.Barrat[2], 5.0/20, 1e-15)
	testkit.Near(t, "transitivity", u.Transitivity, 3.0/5, 1e-15)
	testkit.Near(t, "Opsahl", u.Opsahl, (2+1.5+2.5)/(2+1.5+2.5+3.5+4), 1e-15)
	testkit.Near(t, "assortativity", u.Assortativity, -5.0/7, 1e-14)
	testkit.Near(t, "neighbour degree", u.NeighbourDegree[2], 5.0/3, 1e-15)
	testkit.Near(t, "neighbour strength", u.NeighbourStrength[0], 6.5, 1e-15)
	testkit.Near(t, "path length", Paths(m).MeanLength(), (6+5+4)/9.0, 1e-15)
	lost, density := WithoutLargest(m, 1)
	testkit.Near(t, "lost", lost, 10.0/11, 1e-15)
	testkit.Near(t, "density", density, 1.0/6, 1e-15)
	testkit.Near(t, "skewness", descriptive.Skewness([]float64{0, 0, 0, 1}), 2/math.Sqrt(3), 1e-15)
}

func TestMeasuresOfARegularNetworkAreUndefined(t *testing.T) {
	m := FromRows([][]float64{{0, 0.1, 0.7}, {0.3, 0, 0.2}, {0.9, 0.6, 0}})
	u := MeasureUndirected(m)
	for _, v := range []float64{u.Assortativity, descriptive.Correlation(u.Barrat, u.Strength), descriptive.Skewness(u.Degree)} {
		if !math.IsNaN(v) {
			t.Errorf("got %g", v)
		}
	}
}

func TestPathsMatchFloydWarshall(t *testing.T) {
	for seed := range uint64(8) {
		m, g := randomMatrix(seed, 70, 0.01*float64(seed+1)), simple.NewDirectedGraph()
		for c, w := range m.Cells {
			if w > 0 {
				g.SetEdge(g.NewEdge(simple.Node(c/m.N), simple.Node(c%m.N)))
			}
		}
		all, _ := path.FloydWarshall(g)
		var hops, pairs float64
		for c := range m.Cells {
			if d := all.Weight(int64(c/m.N), int64(c%m.N)); d > 0 && !math.IsInf(d, 0) {
				hops, pairs = hops+d, pairs+1
			}
		}
		testkit.Near(t, "path length", Paths(m).MeanLength(), hops/pairs, 1e-14)
	}
}

func TestFagioloMatchesMatrixPowers(t *testing.T) {
	m := randomMatrix(1, 70, 0.3)
	binary, weighted := Fagiolo(m)
	w := mat.NewDense(m.N, m.N, m.Cells)
	cube := func(f func(float64) float64) (v, cubed mat.Dense) {
		var s mat.Dense
		v.Apply(func(_, _ int, x float64) float64 { return f(x / mat.Max(w)) }, w)
		s.Add(&v, v.T())
		cubed.Pow(&s, 3)
		return v, cubed
	}
	a, a3 := cube(math.Ceil)
	_, w3 := cube(math.Cbrt)
	for i := range m.N {
		d := mat.Sum(a.RowView(i)) + mat.Sum(a.ColView(i))
		possible := 2 * (d*(d-1) - 2*mat.Dot(a.RowView(i), a.ColView(i)))
		testkit.Near(t, "binary", binary[i], a3.At(i, i)/possible, 1e-13)
		testkit.Near(t, "weighted", weighted[i], w3.At(i, i)/possible, 1e-13)
	}
}
