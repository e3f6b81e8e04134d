package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// setLanes makes a table that lists, for each mask of four bits, the lanes that are set, as 32-bit words.
// With two words to a lane, an entry is the permutation that moves those lanes to the front.
func setLanes(name string, words int) reg.Register {
	table := GLOBL(name, RODATA|NOPTR)
	for mask := range 1 << lanes {
		var set []int
		for lane := range lanes {
			if mask>>lane&1 != 0 {
				set = append(set, lane)
			}
		}
		for i := range lanes * words {
			DATA(4*(lanes*words*mask+i), U32(append(set, 0, 0, 0, 0)[i/words]*words+i%words))
		}
	}
	address := GP64()
	LEAQ(table, address)
	return address
}

// ends loads pairs of numbers into every lane.
func ends(parameter string, pairs int) (loaded [][2]vector) {
	base := Mem{Base: Load(Param(parameter), GP64())}
	for k := range pairs {
		loaded = append(loaded, [2]vector{YMM(), YMM()})
		VBROADCASTSD(base.Offset(16*k), loaded[k][0])
		VBROADCASTSD(base.Offset(16*k+8), loaded[k][1])
	}
	return loaded
}

func counter() reg.Register {
	count := GP64()
	XORQ(count, count)
	return count
}

// pack has store write the chosen lanes, given their entry of the table, and counts them.
func pack(chosen vector, table, count reg.Register, entryBits uint8, store func(entry Mem)) {
	mask := GP64()
	VMOVMSKPD(chosen, mask.As32())
	SHLQ(U8(entryBits), mask)
	store(Mem{Base: table, Index: mask, Scale: 1})
	POPCNTQ(mask, mask)
	ADDQ(mask, count)
}

func classify() {
	l, table, bands, number := over("random"), setLanes("indices", 1), ends("bands", 4), XMM()
	random := l.at("random")
	VMOVQ(Load(Param("start"), GP64()), number)
	VPBROADCASTD(number, number)
	var lists, counts [3]reg.Register
	for k, name := range []string{"firsts", "seconds", "doubts"} {
		lists[k], counts[k] = Load(Param(name).Base(), GP64()), counter()
	}
	l.each("next", lanes, func() {
		u := uniform(random)
		in := func(band int) vector {
			return and(compare(u, notLess, bands[band][0]), compare(u, less, bands[band][1]))
		}
		for k, chosen := range []vector{in(0), in(1), or(in(2), in(3))} {
			pack(chosen, table, counts[k], 4, func(entry Mem) {
				indices := XMM()
				VPADDD(entry, number, indices)
				VMOVDQU(indices, Mem{Base: lists[k], Index: counts[k], Scale: 4})
			})
		}
		VPADDD(word(lanes<<32|lanes), number, number)
	})
	for k, count := range counts {
		Store(count, ReturnIndex(k))
	}
}

func histogram() {
	l, low, shift, counts := over("values"), broadcast("low"), broadcast("shift"), Load(Param("counts").Base(), GP64())
	values, none, ownLane := l.at("values"), zero(), YMM()
	laneNumbers := GLOBL("laneNumbers", RODATA|NOPTR)
	for lane := range lanes {
		DATA(8*lane, U64(lane))
	}
	VMOVDQU(laneNumbers, ownLane)
	spill := AllocLocal(vectorBytes)
	l.each("next", lanes, func() {
		v := load(values)
		bucket := addWords(binary(VPSRLVQ)(binary(VPSUBQ)(v, low), shift), word(lanes))
		VMOVDQU(choose(compare(v, equal, none), ownLane, bucket), spill)
		for lane := range lanes {
			index := GP64()
			MOVQ(spill.Offset(8*lane), index)
			INCL(Mem{Base: counts, Index: index, Scale: 4})
		}
	})
}

func gather() {
	l, table, ranges, dst, count := over("values"), setLanes("permutations", 2), ends("ranges", 3), Load(Param("dst").Base(), GP64()), counter()
	values := l.at("values")
	l.each("next", lanes, func() {
		v := load(values)
		in := func(k int) vector { return and(compare(v, notLess, ranges[k][0]), compare(v, notMore, ranges[k][1])) }
		pack(or(or(in(0), in(1)), in(2)), table, count, 5, func(entry Mem) {
			packed := load(entry)
			VPERMD(v, packed, packed)
			VMOVUPD(packed, Mem{Base: dst, Index: count, Scale: 8})
		})
	})
	Store(count, ReturnIndex(0))
}
