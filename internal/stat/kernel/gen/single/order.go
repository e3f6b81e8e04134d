package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// partition stores whole vectors, whose unwanted lanes the next store overwrites.
func partition() {
	i := counter()
	below := counter()
	others := counter()
	values := element("values", i)
	lower := element("lower", below)
	upper := element("upper", others)
	pivot := scalar("pivot")
	packings := pointee("packings")
	each("values", "values", i, lanes(), func() {
		v := load(values)
		isBelow := compare(v, less, pivot)
		bits := bitsOf(isBelow)
		if isWide {
			isOther := K()
			KNOTW(isBelow, isOther)
			for _, side := range [][2]Op{{isBelow, lower}, {isOther, upper}} {
				packed := emit(VMOVAPS, v) // merging into a copy waits for no earlier result, as zeroing does on Zen 4
				VCOMPRESSPS(v, side[0], packed)
				VMOVUPS(packed, side[1])
			}
		} else {
			for _, side := range []Mem{lower, upper} {
				VMOVUPS(emit(VPERMPS, v, emit(VPMOVZXBD, packings.Idx(bits, 8))), side)
				XORQ(U32(0xff), bits)
			}
		}
		POPCNTQ(bits, bits)
		ADDQ(bits, below)
		LEAQ(Mem{Base: i, Disp: lanes()}, others)
		SUBQ(below, others)
	})
	Store(below, ReturnIndex(0))
}

// ranks sets a vector of the values against each of them in turn.
func ranks() {
	i := counter()
	j := counter()
	dst := element("dst", i)
	values := element("values", i)
	other := element("values", j)
	minusOne := load(word(1<<elementBits - 1))
	each("vectors", "values", i, lanes(), func() {
		v := load(values)
		count := load(word(0))
		XORQ(j, j)
		each("others", "values", j, 1, func() {
			isAbove := compare(v, above, broadcast(other))
			if isWide {
				VPSUBD(minusOne, count, isAbove, count)
			} else {
				VPSUBD(isAbove, count, count)
			}
		})
		VMOVUPS(count, dst)
	})
}

func countBelow() {
	i := counter()
	count := counter()
	values := element("values", i)
	limit := scalar("limit")
	each("values", "values", i, lanes(), func() {
		bits := bitsOf(compare(limit, above, values))
		POPCNTQ(bits, bits)
		ADDQ(bits, count)
	})
	Store(count, ReturnIndex(0))
}

func distances() {
	const allButSign = 1<<(elementBits-1) - 1
	i := counter()
	j := counter()
	dst := element("dst", i)
	values := element("values", i)
	other := element("others", j)
	magnitude := load(word(allButSign))
	each("vectors", "values", i, lanes(), func() {
		v := load(values)
		sum := load(word(0))
		XORQ(j, j)
		each("others", "others", j, 1, func() {
			VADDPS(emit(VANDPS, magnitude, sub(v, broadcast(other))), sum, sum)
		})
		VMOVUPS(sum, dst)
	})
}
