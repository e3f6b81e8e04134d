// Command gen writes the AVX2 forms of package kernel's loops. The portable forms say what they compute.
package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const vectorBytes = 8 * lanes

func main() {
	ConstraintExpr("!purego")
	function("fill", "func(state *[4][4]uint64, dst []uint64)", fill)
	function("normals", "func(dst []float64, random []uint64)", normals)
	function("log", "func(values []float64)", func() { inPlace(logarithm) })
	function("exp", "func(values []float64)", func() { inPlace(exponential) })
	function("logUniforms", "func(dst []float64, random []uint64, scale float64)", logUniforms)
	function("gammaCandidates", "func(dst, normals []float64, random []uint64, doubts []uint8, d, c float64)", gammaCandidates)
	function("classify", "func(firsts, seconds, doubts []int32, random []uint64, start int, bands *[4][2]float64) (first, second, doubt int)", classify)
	function("histogram", "func(counts []int32, values []float64, low, shift uint64)", histogram)
	function("gather", "func(dst, values []float64, ranges *[3][2]float64) int", gather)
	function("shares", "func(dst, weights, inverses, partners, herfindahl []float64, threshold float64, moments *[4][4]float64)", shares)
	function("dot", "func(a, b []float64) float64", dot)
	function("addScaled", "func(dst, x []float64, scale float64)", addScaled)
	function("overlap", "func(i, j, inverses []float64, inverseI, inverseJ float64) (inflow, common float64)", overlap)
	Generate()
}

func fill() {
	l, state := over("dst"), Mem{Base: Load(Param("state"), GP64())}
	dst := l.at("dst")
	var s [4]vector
	for k := range s {
		s[k] = load(state.Offset(k * vectorBytes))
	}
	l.each("next", lanes, func() {
		sum := addWords(s[0], s[3])
		VMOVUPD(addWords(or(left(sum, U8(23)), right(sum, U8(64-23))), s[0]), dst)
		shifted, mixed := left(s[1], U8(17)), xor(s[3], s[1])
		VPXOR(s[0], s[2], s[2])
		VPXOR(s[2], s[1], s[1])
		VPXOR(mixed, s[0], s[0])
		VPXOR(shifted, s[2], s[2])
		VPOR(left(mixed, U8(45)), right(mixed, U8(64-45)), s[3])
	})
	for k := range s {
		VMOVUPD(s[k], state.Offset(k*vectorBytes))
	}
}

// normals makes two passes, since the processor overlaps short chains of dependent steps better than one long one.
func normals() {
	l := over("dst")
	dst, random := l.at("dst"), l.at("random")
	l.each("radii", 2*lanes, func() { VMOVUPD(logarithm(uniform(random)), dst) })
	XORQ(l.index, l.index)
	l.each("angles", 2*lanes, func() {
		radius, turn := mul(load(dst), number(-2)), load(random.Offset(vectorBytes))
		VSQRTPD(radius, radius)
		sin, cos := sinCos(mul(sub(uniform(turn), number(0.5)), number(math.Pi/2)))
		cos, swap := xor(cos, left(turn, U8(63))), left(turn, U8(62))
		VMOVUPD(mul(radius, choose(swap, cos, sin)), dst)
		VMOVUPD(mul(radius, choose(swap, sin, cos)), dst.Offset(vectorBytes))
	})
}

func inPlace(f func(vector) vector) {
	l := over("values")
	values := l.at("values")
	l.each("next", lanes, func() { VMOVUPD(f(load(values)), values) })
}

func logUniforms() {
	l, scale := over("dst"), broadcast("scale")
	dst, random := l.at("dst"), l.at("random")
	l.each("next", lanes, func() { VMOVUPD(mul(logarithm(uniform(random)), scale), dst) })
}

func gammaCandidates() {
	l, d, c, doubts := over("dst"), broadcast("d"), broadcast("c"), Load(Param("doubts").Base(), GP64())
	dst, x, random := l.at("dst"), l.at("normals"), l.at("random")
	one, bound := load(number(1)), mul(d, number(0.75))
	l.each("next", lanes, func() {
		t := mul(c, x)
		root, square, mask := add(t, one), mul(t, t), GP32()
		VMOVUPD(mul(mul(mul(d, root), root), root), dst)
		VMOVMSKPD(compare(mul(sub(one, uniform(random)), least(root, one)), notMore, mul(mul(bound, square), square)), mask)
		MOVB(mask.As8(), Mem{Base: doubts})
		INCQ(doubts)
	})
}

func shares() {
	l, threshold := over("weights"), broadcast("threshold")
	dst, weights, inverses, partners, herfindahl := l.at("dst"), l.at("weights"), l.at("inverses"), l.at("partners"), l.at("herfindahl")
	one, none, infinity := load(number(1)), zero(), load(number(math.Inf(1)))
	sum, squares, low, high := zero(), zero(), load(infinity), zero()
	l.each("next", lanes, func() {
		share := least(mul(load(weights), inverses), one)
		square := mul(share, share)
		VMOVUPD(share, dst)
		VMOVUPD(add(square, herfindahl), herfindahl)
		VMOVUPD(add(and(compare(share, notLess, threshold), one), partners), partners)
		VADDPD(share, sum, sum)
		VADDPD(square, squares, squares)
		VMINPD(choose(compare(share, equal, none), infinity, share), low, low)
		VMAXPD(share, high, high)
	})
	moments := Mem{Base: Load(Param("moments"), GP64())}
	for k, v := range []vector{sum, squares, low, high} {
		VMOVUPD(v, moments.Offset(k*vectorBytes))
	}
}

// reduce runs the body on two sets of sums, so that one addition need not wait for the last, and stores the totals.
func reduce(l loop, results int, body func(offset int, sums []vector)) {
	var sums [2][]vector
	for range results {
		sums[0], sums[1] = append(sums[0], zero()), append(sums[1], zero())
	}
	l.each("pairs", 2*lanes, func() {
		body(0, sums[0])
		body(vectorBytes, sums[1])
	})
	l.each("rest", lanes, func() { body(0, sums[0]) })
	for k := range results {
		address, err := ReturnIndex(k).Resolve()
		if err != nil {
			panic(err)
		}
		VMOVSD(sumOfLanes(add(sums[0][k], sums[1][k])), address.Addr)
	}
}

func dot() {
	l := over("a")
	a, b := l.at("a"), l.at("b")
	reduce(l, 1, func(offset int, sums []vector) { VFMADD231PD(b.Offset(offset), load(a.Offset(offset)), sums[0]) })
}

func addScaled() {
	l, scale := over("dst"), broadcast("scale")
	dst, x := l.at("dst"), l.at("x")
	l.each("next", lanes, func() {
		sum := load(dst)
		VFMADD231PD(x, scale, sum)
		VMOVUPD(sum, dst)
	})
}

func overlap() {
	l, inverseI, inverseJ := over("inverses"), broadcast("inverseI"), broadcast("inverseJ")
	rowI, rowJ, columnI, columnJ, inverses := l.at("i"), l.at("j"), l.at("i"), l.at("j"), l.at("inverses")
	for _, column := range []Mem{columnI, columnJ} {
		LEAQ(Mem{Base: column.Base, Index: l.length, Scale: 8}, column.Base)
	}
	reduce(l, 2, func(offset int, sums []vector) {
		inverse := load(inverses.Offset(offset))
		withI, withJ := mul(inverse, columnI.Offset(offset)), mul(inverse, columnJ.Offset(offset))
		VADDPD(withJ, sums[0], sums[0])
		VFMADD231PD(rowI.Offset(offset), inverseI, withI)
		VFMADD231PD(rowJ.Offset(offset), inverseJ, withJ)
		VFMADD231PD(withI, withJ, sums[1])
	})
}
