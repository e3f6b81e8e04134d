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

// holdClosed returns the mask of low ≤ x ≤ high.
func (b bounds) holdClosed(x vector) vector {
	return and(compare(x, atLeast, b.low), compare(x, atMost, b.high))
}

// holdHalfOpen returns the mask of low ≤ x < high.
func (b bounds) holdHalfOpen(x vector) vector {
	return and(compare(x, atLeast, b.low), compare(x, less, b.high))
}

// mask is for AVX-512. It holds the lanes where x is at least low, and has the given relation to high.
func (b bounds) mask(x vector, toHigh predicate) reg.OpmaskVirtual {
	return compareToMask(x, toHigh, b.high, compareToMask(x, atLeast, b.low))
}

// classify is kernel.Classify. The bands come in the order of the fields of kernel.Bands.
func classify() {
	pass := loopOver("random")
	random := pass.at("random")
	var lists, counts []reg.Register
	for _, name := range []string{"firsts", "seconds", "doubts"} {
		lists = append(lists, sliceBase(name))
		counts = append(counts, newCounter())
	}
	endOf := func(k int) Mem { return Mem{Base: lists[k], Index: counts[k], Scale: int32Bytes} }

	inBothWidths(func() {
		bands := loadBounds("bands", 4)
		next := Load(Param("start"), GP64())
		ADDQ(pass.index, next)
		firstDraw := YMM() // the number of the draw in lane 0, in every int32
		VMOVQ(next, firstDraw.AsX())
		VPBROADCASTD(firstDraw.AsX(), firstDraw)

		if wide {
			draws := YMM()
			VPADDD(laneNumbers(), firstDraw, draws)
			pass.each("next", wideLanes, func() {
				u := uniform(random)
				inDoubt := K()
				KORB(bands[2].mask(u, less), bands[3].mask(u, less), inDoubt)
				for k, chosen := range []Op{bands[0].mask(u, less), bands[1].mask(u, less), inDoubt} {
					packed := YMM() // compressing straight to memory is very slow on AMD's processors
					VPCOMPRESSD_Z(draws, chosen, packed)
					VMOVDQU(packed, endOf(k))
					countBits(chosen, counts[k])
				}
				VPADDD(word(wideLanes<<32|wideLanes), draws, draws)
			})
			return
		}

		laneTable := newPackingTable("indices", 1)
		pass.each("next", lanes, func() {
			u := uniform(random)
			isFirst := bands[0].holdHalfOpen(u)
			isSecond := bands[1].holdHalfOpen(u)
			inDoubt := or(bands[2].holdHalfOpen(u), bands[3].holdHalfOpen(u))

			for k, chosen := range []vector{isFirst, isSecond, inDoubt} {
				laneTable.pack(chosen, counts[k], func(chosenLanes Mem) {
					draws := XMM()
					VPADDD(chosenLanes, firstDraw.AsX(), draws)
					VMOVDQU(draws, endOf(k))
				})
			}
			VPADDD(word(lanes<<32|lanes), firstDraw, firstDraw) // adds lanes to each int32
		})
	})

	for k, count := range counts {
		Store(count, ReturnIndex(k))
	}
}

// laneNumbers returns the address of the int32s 0 to 7.
func laneNumbers() Mem {
	data := GLOBL("laneNumbers", RODATA|NOPTR)
	for lane := range wideLanes {
		DATA(int32Bytes*lane, U32(lane))
	}
	return data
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
				chosen := ranges[0].mask(value, atMost)
				for _, other := range ranges[1:] {
					KORB(other.mask(value, atMost), chosen, chosen)
				}
				packed := ZMM()
				VCOMPRESSPD_Z(value, chosen, packed)
				VMOVUPD(packed, end)
				countBits(chosen, count)
			})
			return
		}

		permutations := newPackingTable("permutations", 2)
		pass.each("next", lanes, func() {
			value := load(values)
			chosen := ranges[0].holdClosed(value)
			for _, other := range ranges[1:] {
				chosen = or(chosen, other.holdClosed(value))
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
