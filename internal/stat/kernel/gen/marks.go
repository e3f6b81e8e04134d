package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// As in package kernel.
const (
	wordsPerRun = 16
	digitBits   = 14
	digits      = 1 << digitBits
	everyKey    = 0x0001_0001_0001_0001
)

// markBelow is kernel.MarkBelow.
func markBelow() {
	const limitsPerRun = 4
	pass := loopOver("random")
	random := pass.at("random")
	dst := Mem{Base: sliceBase("dst")}
	limits := Mem{Base: sliceBase("limits")}

	pass.each("next", wordsPerRun, func() {
		var run [wordsPerRun / lanes]vector
		for v := range run {
			run[v] = and(load(random.Offset(v*vectorBytes)), word((digits-1)*everyKey))
		}
		for l := range limitsPerRun {
			limit := YMM()
			VPBROADCASTW(limits.Offset(l*keyBytes), limit)
			for half := range 2 {
				address := dst.Offset(l*wordBytes + half*int32Bytes)
				storeKeyMarks(keysAbove(limit, run[2*half]), keysAbove(limit, run[2*half+1]), address)
			}
		}
		ADDQ(U8(limitsPerRun*keyBytes), limits.Base)
		ADDQ(U8(limitsPerRun*wordBytes), dst.Base)
	})
}

// pile is a kernel.Pile that is being dealt.
type pile struct{ marks, values, used reg.Register }

// deal is kernel.Deal.
func deal() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	totals := pass.at("totals")
	piles := []pile{
		{marks: sliceBase("marksA"), values: sliceBase("a"), used: newCounter()},
		{marks: sliceBase("marksB"), values: sliceBase("b"), used: newCounter()},
	}
	table := newExpandingTable()

	inBothWidths(func() {
		scales := []vector{broadcast("scaleA"), broadcast("scaleB")}
		pass.each("next", wideLanes, func() {
			PREFETCHT0(dst.Offset(prefetchBytes))
			for lane := 0; lane < wideLanes; lane += width() {
				dealt := or(piles[0].take(lane, scales[0], table), piles[1].take(lane, scales[1], table))
				VMOVUPD(dealt, dst.Offset(lane*wordBytes))
				VMOVUPD(add(dealt, totals.Offset(lane*wordBytes)), totals.Offset(lane*wordBytes))
			}
			for _, p := range piles {
				INCQ(p.marks)
			}
		})
	})

	for k, p := range piles {
		Store(p.used, ReturnIndex(k))
	}
}

// take returns the pile's next values in the marked lanes and 0 in the others. It reads the present byte of marks,
// from the given bit on.
func (p pile) take(firstBit int, scale vector, table reg.Register) vector {
	marks := GP64()
	MOVBQZX(Mem{Base: p.marks}, marks)
	values := mul(scale, Mem{Base: p.values, Index: p.used, Scale: wordBytes})
	if wide {
		mask := K()
		KMOVB(marks.As32(), mask)
		VEXPANDPD_Z(values, mask, values)
	} else {
		SHRQ(U8(firstBit), marks)
		ANDQ(U8(1<<lanes-1), marks)
		SHLQ(U8(bits.TrailingZeros(vectorBytes)), marks) // the entry's offset, which has as many bits set
		entry := load(Mem{Base: table, Index: marks, Scale: 1})
		VPERMD(values, entry, values)
		values = choose(entry, values, zero())
	}
	POPCNTQ(marks, marks)
	ADDQ(marks, p.used)
	return values
}

// newExpandingTable emits, for each of the 16 masks, the permutation by which VPERMD moves the first lanes to the
// chosen ones. Those also have their sign bit set, which VPERMD ignores. It returns the table's address.
func newExpandingTable() reg.Register {
	data := GLOBL("expansions", RODATA|NOPTR)
	for mask := range uint64(1 << lanes) {
		source := uint64(0)
		for lane := range lanes {
			chosen := mask >> lane & 1
			DATA(int(mask)*vectorBytes+lane*wordBytes, U64(chosen<<signBit|(2*source+1)<<32|2*source))
			source += chosen
		}
	}
	address := GP64()
	LEAQ(data, address)
	return address
}
