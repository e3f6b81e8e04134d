package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// bounds is a kernel.Range, with each end in every lane.
type bounds struct{ low, high vector }

// loadBounds reads an argument that points to so many pairs of ends.
func loadBounds(parameter string, pairs int) []bounds {
	ends := pointee(parameter)
	loaded := make([]bounds, pairs)
	for k := range loaded {
		loaded[k].low = broadcastFrom(ends.Offset(2 * k * wordBytes))
		loaded[k].high = broadcastFrom(ends.Offset((2*k + 1) * wordBytes))
	}
	return loaded
}

// hold returns the mask of low ≤ x ≤ high.
func (b bounds) hold(x vector) vector {
	return and(compare(x, atLeast, b.low), compare(x, atMost, b.high))
}

// mask is hold for AVX-512.
func (b bounds) mask(x vector) reg.OpmaskVirtual {
	return compareToMask(x, atMost, b.high, compareToMask(x, atLeast, b.low))
}

// gather is kernel.Gather.
func gather() {
	pass := loopOver("values")
	count := newCounter()
	end := Mem{Base: sliceBase("dst"), Index: count, Scale: wordBytes}
	values := pass.at("values")

	inBothWidths(func() {
		ranges := loadBounds("ranges", 3)
		if wide {
			pass.each("next", wideLanes, func() {
				value := load(values)
				chosen := ranges[0].mask(value)
				for _, other := range ranges[1:] {
					KORB(other.mask(value), chosen, chosen)
				}
				packed := ZMM()
				VCOMPRESSPD_Z(value, chosen, packed)
				VMOVUPD(packed, end)
				countBits(chosen, count)
			})
			return
		}

		permutations := newPackingTable()
		pass.each("next", lanes, func() {
			value := load(values)
			chosen := ranges[0].hold(value)
			for _, other := range ranges[1:] {
				chosen = or(chosen, other.hold(value))
			}

			permutations.pack(chosen, count, func(permutation Mem) {
				packed := load(permutation)
				VPERMD(value, packed, packed)
				VMOVUPD(packed, end)
			})
		})
	})

	Store(count, ReturnIndex(0))
}
