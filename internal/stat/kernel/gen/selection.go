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

// classify is kernel.Classify. The bands come in the order of the fields of kernel.Bands.
func classify() {
	pass := loopOver("random")
	laneTable := newPackingTable("indices", 1)
	bands := loadBounds("bands", 4)
	random := pass.at("random")

	firstDraw := XMM() // the number of the draw in lane 0, as four int32s
	VMOVQ(Load(Param("start"), GP64()), firstDraw)
	VPBROADCASTD(firstDraw, firstDraw)

	var lists, counts []reg.Register
	for _, name := range []string{"firsts", "seconds", "doubts"} {
		lists = append(lists, sliceBase(name))
		counts = append(counts, newCounter())
	}

	pass.each("next", lanes, func() {
		u := uniform(random)
		isFirst := bands[0].holdHalfOpen(u)
		isSecond := bands[1].holdHalfOpen(u)
		inDoubt := or(bands[2].holdHalfOpen(u), bands[3].holdHalfOpen(u))

		for k, chosen := range []vector{isFirst, isSecond, inDoubt} {
			laneTable.pack(chosen, counts[k], func(chosenLanes Mem) {
				draws := XMM()
				VPADDD(chosenLanes, firstDraw, draws)
				VMOVDQU(draws, Mem{Base: lists[k], Index: counts[k], Scale: int32Bytes})
			})
		}
		VPADDD(word(lanes<<32|lanes), firstDraw, firstDraw) // adds lanes to each int32
	})

	for k, count := range counts {
		Store(count, ReturnIndex(k))
	}
}

// histogram is kernel.Histogram.
func histogram() {
	pass := loopOver("values")
	low := broadcast("low")
	shift := broadcast("shift")
	counts := sliceBase("counts")
	values := pass.at("values")
	zeros := zero()
	ownLane := laneNumbers()
	indices := AllocLocal(vectorBytes)

	pass.each("next", lanes, func() {
		value := load(values)
		bucket := addWords(shiftEachRight(subWords(value, low), shift), word(lanes))
		VMOVDQU(choose(compare(value, equal, zeros), ownLane, bucket), indices)

		// AVX2 cannot scatter, so the counters are raised one by one.
		for lane := range lanes {
			index := GP64()
			MOVQ(indices.Offset(wordBytes*lane), index)
			INCL(Mem{Base: counts, Index: index, Scale: int32Bytes})
		}
	})
}

// laneNumbers returns the uint64s 0, 1, 2 and 3.
func laneNumbers() vector {
	data := GLOBL("laneNumbers", RODATA|NOPTR)
	for lane := range lanes {
		DATA(wordBytes*lane, U64(lane))
	}
	numbers := YMM()
	VMOVDQU(data, numbers)
	return numbers
}

// gather is kernel.Gather.
func gather() {
	pass := loopOver("values")
	permutations := newPackingTable("permutations", 2)
	ranges := loadBounds("ranges", 3)
	dst := sliceBase("dst")
	count := newCounter()
	values := pass.at("values")

	pass.each("next", lanes, func() {
		value := load(values)
		chosen := ranges[0].holdClosed(value)
		for _, other := range ranges[1:] {
			chosen = or(chosen, other.holdClosed(value))
		}

		permutations.pack(chosen, count, func(permutation Mem) {
			packed := load(permutation)
			VPERMD(value, packed, packed)
			VMOVUPD(packed, Mem{Base: dst, Index: count, Scale: wordBytes})
		})
	})

	Store(count, ReturnIndex(0))
}
