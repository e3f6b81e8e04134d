package network

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// Fagiolo returns each node's directed clustering (Fagiolo 2007):
//
//	(S³)ᵢᵢ / (2 (d (d − 1) − 2 d↔)),
//
// where d is in- plus out-degree and d↔ counts two-way links. S is A + Aᵀ for the binary
// measure, and V + Vᵀ with V = (W / max W)^⅓ for the weighted one.
func Fagiolo(m Matrix) (binary, weighted []float64) {
	n := m.N
	either := linksWhere(n, func(i, j int) bool { return m.At(i, j) > 0 || m.At(j, i) > 0 })
	both := linksWhere(n, func(i, j int) bool { return m.At(i, j) > 0 && m.At(j, i) > 0 })
	roots, largest := NewMatrix(n), floats.Max(m.Cells)
	for c, w := range m.Cells {
		if w > 0 {
			roots.Cells[c] = math.Cbrt(w / largest)
		}
	}
	s := roots.Symmetric()
	binary, weighted = make([]float64, n), make([]float64, n)
	for i := range n {
		for j, weight := range s.Row(i)[:i] {
			if weight == 0 {
				continue
			}
			walks := float64(common(either.row(i), either.row(j)) + common(either.row(i), both.row(j)) +
				common(both.row(i), either.row(j)) + common(both.row(i), both.row(j)))
			if m.At(i, j) > 0 && m.At(j, i) > 0 {
				walks *= 2
			}
			weight *= kernel.Dot(s.Row(i), s.Row(j))
			binary[i], binary[j] = binary[i]+walks, binary[j]+walks
			weighted[i], weighted[j] = weighted[i]+weight, weighted[j]+weight
		}
	}
	for i := range n {
		twoWay := float64(common(both.row(i), both.row(i)))
		d := float64(common(either.row(i), either.row(i))) + twoWay
		possible := 2 * (d*(d-1) - 2*twoWay)
		binary[i], weighted[i] = ratio(binary[i], possible), ratio(weighted[i], possible)
	}
	return binary, weighted
}
