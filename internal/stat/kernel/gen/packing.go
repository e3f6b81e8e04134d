package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// packingTable serves to append the chosen lanes of a vector to a list, without a branch. For each of the 16 masks it
// has an entry that lists the chosen lanes first. The whole vector is stored, and the list grows by the chosen lanes
// only. That is why lists need room for a vector more than they hold.
type packingTable struct {
	address    reg.Register
	entryBytes int // a power of 2
}

// newPackingTable emits the permutations of 32-bit words by which VPERMD moves the chosen 64-bit lanes to the front.
func newPackingTable() packingTable {
	const wordsPerLane = wordBytes / int32Bytes
	data := GLOBL("permutations", RODATA|NOPTR)
	entryWords := lanes * wordsPerLane
	for mask := range 1 << lanes {
		chosen := chosenLanes(mask)
		for i := range entryWords {
			source := chosen[i/wordsPerLane]*wordsPerLane + i%wordsPerLane
			DATA(int32Bytes*(entryWords*mask+i), U32(source))
		}
	}

	address := GP64()
	LEAQ(data, address)
	return packingTable{address: address, entryBytes: int32Bytes * entryWords}
}

// chosenLanes lists the lanes whose bits are set in the mask, followed by zeros.
func chosenLanes(mask int) [lanes]int {
	var chosen [lanes]int
	count := 0
	for lane := range lanes {
		if mask>>lane&1 != 0 {
			chosen[count] = lane
			count++
		}
	}
	return chosen
}

// pack has store write the chosen lanes, given their entry of the table, and adds their number to count.
func (t packingTable) pack(chosen vector, count reg.Register, store func(entry Mem)) {
	mask := GP64()
	VMOVMSKPD(chosen, mask.As32())
	SHLQ(U8(bits.TrailingZeros(uint(t.entryBytes))), mask) // the entry's offset, which has as many bits set
	store(Mem{Base: t.address, Index: mask, Scale: 1})
	POPCNTQ(mask, mask)
	ADDQ(mask, count)
}

// newCounter returns a register that starts at 0.
func newCounter() reg.Register {
	count := GP64()
	XORQ(count, count)
	return count
}
