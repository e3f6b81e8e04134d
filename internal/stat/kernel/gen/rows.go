package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// rowFunctions emits the kernels of rows.go.
func rowFunctions() {
	function("keepFrom", keepFrom, "(values []float64, least float64) float64")
	function("divide", divide, "(values []float64, divisor float64)")
	function("markPositive", markPositive, "(marks []uint64, counts, values []float64)")
	function("commonBits", commonBits, "(dst []float64, sets, set []uint64, chosen []int)")
	function("gaps", gaps, "(dst, a, b []float64) float64")
	function("rootGaps", rootGaps, "(dst, a, b []float64) float64")
}

// keepFrom is kernel.KeepFrom.
func keepFrom() {
	pass := loopOver("values")
	least := broadcast("least")
	values := pass.at("values")

	pass.reduce(1, func(offset int, sums []vector) {
		value := load(values.Offset(offset))
		kept := and(compare(value, atLeast, least), value)
		VMOVUPD(kept, values.Offset(offset))
		VADDPD(kept, sums[0], sums[0])
	})
}

// divide is kernel.Divide.
func divide() {
	pass := loopOver("values")
	divisor := broadcast("divisor")
	values := pass.at("values")

	pass.each("next", lanes, func() {
		VMOVUPD(div(load(values), divisor), values)
	})
}

// markPositive is kernel.MarkPositive. Two vectors give a byte of marks.
func markPositive() {
	pass := loopOver("values")
	values := pass.at("values")
	counts := pass.at("counts")
	marks := sliceBase("marks")
	zeros := zero()
	one := load(number(1))

	markHalf := func(offset int, bits Op) {
		isPositive := compare(zeros, less, values.Offset(offset))
		VMOVUPD(add(and(isPositive, one), counts.Offset(offset)), counts.Offset(offset))
		VMOVMSKPD(isPositive, bits)
	}
	pass.each("next", 2*lanes, func() {
		low := GP32()
		high := GP32()
		markHalf(0, low)
		markHalf(vectorBytes, high)
		SHLL(U8(lanes), high)
		ORL(high, low)
		MOVB(low.As8(), Mem{Base: marks})
		INCQ(marks)
	})
}

// commonBits is kernel.CommonBits. Go's own POPCNT asks each time whether the processor has it.
func commonBits() {
	const blockWords = 4
	pass := loopOver("chosen")
	dst := pass.at("dst")
	chosen := pass.at("chosen")
	sets := sliceBase("sets")
	set := sliceBase("set")
	words := Load(Param("set").Len(), GP64())
	zeros := zero()

	pass.each("next", 1, func() {
		other := GP64()
		count := GP64()
		w := GP64()
		MOVQ(chosen, other)
		IMULQ(words, other)
		LEAQ(Mem{Base: sets, Index: other, Scale: wordBytes}, other)
		XORQ(count, count)
		XORQ(w, w)

		Label("block")
		for k := range blockWords {
			both := GP64()
			MOVQ(Mem{Base: set, Index: w, Scale: wordBytes, Disp: k * wordBytes}, both)
			ANDQ(Mem{Base: other, Index: w, Scale: wordBytes, Disp: k * wordBytes}, both)
			POPCNTQ(both, both)
			ADDQ(both, count)
		}
		ADDQ(U8(blockWords), w)
		CMPQ(w, words)
		JLT(LabelRef("block"))

		converted := XMM()
		VCVTSI2SDQ(count, zeros.AsX(), converted)
		VMOVSD(converted, dst)
	})
}

// gaps is kernel.Gaps.
func gaps() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	a := pass.at("a")
	b := pass.at("b")
	allButSign := load(word(1<<63 - 1))

	pass.reduce(1, func(offset int, sums []vector) {
		gap := sub(load(a.Offset(offset)), b.Offset(offset))
		VMOVUPD(gap, dst.Offset(offset))
		VADDPD(and(gap, allButSign), sums[0], sums[0])
	})
}

// rootGaps is kernel.RootGaps.
func rootGaps() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	a := pass.at("a")
	b := pass.at("b")

	pass.reduce(1, func(offset int, sums []vector) {
		root := load(a.Offset(offset))
		VSQRTPD(root, root)
		gap := sub(root, b.Offset(offset))
		VMOVUPD(gap, dst.Offset(offset))
		addProduct(sums[0], gap, gap)
	})
}
