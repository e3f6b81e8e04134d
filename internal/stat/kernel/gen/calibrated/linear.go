package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// tileSide is the side of the largest square of sums that fits in the 32 registers, beside its operands.
const tileSide = 5

// combine sets that many columns to combinations of the columns x, whose coefficients lie term by term. It keeps so
// many vectors of each result in registers while it goes through the terms.
//
// Memory is slower than these sums, so it meanwhile fetches the first half of each of the next block's columns, and
// addProducts the second.
func combine(results, vectors int) func() {
	return func() {
		offset := GP64()
		XORQ(offset, offset)
		Label("part")
		part := func(name string) Mem {
			address := pointer(name)
			ADDQ(offset, address.Base)
			return address
		}
		x := part("x")
		next := part("next")
		ADDQ(pointer("next").Base, next.Base)
		SHRQ(U8(1), next.Base) // half as far into its column as x
		coefficients := pointer("coefficients")
		terms := Load(Param("terms"), GP64())
		sums := make([]Op, results*vectors)
		for k := range sums {
			sums[k] = ZMM()
			VMOVUPD(number(0)[0], sums[k])
		}

		Label("term")
		factors := make([]Op, results)
		for p := range factors {
			factors[p] = spread(coefficients.Offset(p * wordBytes))
		}
		for v := range vectors {
			values := ZMM()
			VMOVUPD(x.Offset(v*vectorBytes), values)
			if v%2 == 0 {
				PREFETCHT1(next.Offset(v / 2 * vectorBytes))
			}
			for p, factor := range factors {
				VFMADD231PD(values, factor, sums[p*vectors+v])
			}
		}
		ADDQ(U32(columnBytes), x.Base)
		ADDQ(U32(columnBytes), next.Base)
		ADDQ(U32(results*wordBytes), coefficients.Base)
		DECQ(terms)
		JNZ(LabelRef("term"))

		dst := part("dst")
		for k, sum := range sums {
			VMOVUPD(sum, dst.Offset(k/vectors*columnBytes+k%vectors*vectorBytes))
		}
		ADDQ(U32(vectors*vectorBytes), offset)
		CMPQ(offset, U32(columnBytes))
		JL(LabelRef("part"))
	}
}

// addProducts adds, lane by lane, the products of that many columns from a with tileSide columns from b.
func addProducts(rows int) func() {
	return func() {
		tile := pointer("sums")
		a := pointer("a")
		b := pointer("b")
		next := pointer("next")
		sums := make([]Op, rows*tileSide)
		for k := range sums {
			sums[k] = ZMM()
			VMOVUPD(tile.Offset(k*vectorBytes), sums[k])
		}
		left := GP64()
		MOVQ(U32(vectorsInColumn), left)

		Label("next")
		factors := make([]Op, rows)
		for row := range factors {
			factors[row] = ZMM()
			VMOVUPD(a.Offset(row*columnBytes), factors[row])
		}
		for column := range tileSide {
			values := ZMM()
			VMOVUPD(b.Offset(column*columnBytes), values)
			PREFETCHT1(next.Offset(column*columnBytes + columnBytes/2))
			for row, factor := range factors {
				VFMADD231PD(values, factor, sums[row*tileSide+column])
			}
		}
		ADDQ(U8(vectorBytes), a.Base)
		ADDQ(U8(vectorBytes), b.Base)
		ADDQ(U8(vectorBytes/2), next.Base)
		DECQ(left)
		JNZ(LabelRef("next"))

		for k, sum := range sums {
			VMOVUPD(sum, tile.Offset(k*vectorBytes))
		}
	}
}
