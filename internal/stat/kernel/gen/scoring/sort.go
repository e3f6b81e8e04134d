package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// network holds the values that are being sorted. They are not negative, so they are compared as integers, which is
// quicker.
type network struct {
	vectors []Op
	upper   map[int]Op // masks of the lanes whose number has a bit, by that bit
}

// sortInRegisters emits Batcher's (1968) bitonic sort, in the form that always puts the lesser value first. Missing
// vectors up to a power of two can then be taken for infinite, and their exchanges left out.
func sortInRegisters(vectors int) {
	values := Mem{Base: Load(Param("values"), GP64())}
	n := network{vectors: make([]Op, vectors), upper: map[int]Op{}}
	for bit, mask := range []uint32{0b10101010, 0b11001100, 0b11110000} {
		word := GP32()
		n.upper[1<<bit] = K()
		MOVL(U32(mask), word)
		KMOVW(word, n.upper[1<<bit])
	}
	for k := range n.vectors {
		n.vectors[k] = ZMM()
		VMOVUPD(values.Offset(k*vectorBytes), n.vectors[k])
	}
	for run := 1; run < vectors*lanes; run *= 2 {
		n.exchange(2*run - 1)
		for distance := run / 2; distance > 0; distance /= 2 {
			n.exchange(distance)
		}
	}
	for k, vector := range n.vectors {
		VMOVUPD(vector, values.Offset(k*vectorBytes))
	}
}

// exchange orders each value i with the value i xor pattern.
func (n network) exchange(pattern int) {
	ofLane, ofVector := pattern%lanes, pattern/lanes
	for k, vector := range n.vectors {
		other := k ^ ofVector
		switch {
		case other == k:
			partner := permuted(vector, ofLane)
			n.vectors[k] = ZMM()
			VPMINSQ(partner, vector, n.vectors[k])
			VPMAXSQ(partner, vector, n.upper[1<<(bits.Len(uint(ofLane))-1)], n.vectors[k])
		case k < other && other < len(n.vectors):
			// The greater values may stay reversed: later steps treat all lanes alike, until they sort each vector.
			partner := permuted(n.vectors[other], ofLane)
			n.vectors[k] = ZMM()
			n.vectors[other] = ZMM()
			VPMINSQ(partner, vector, n.vectors[k])
			VPMAXSQ(partner, vector, n.vectors[other])
		}
	}
}

// permuted swaps each lane i with the lane i xor pattern.
func permuted(vector Op, pattern int) Op {
	if pattern == 0 {
		return vector
	}
	result := ZMM()
	switch pattern {
	case 1:
		VPERMILPD(U8(0b01010101), vector, result)
	case 2:
		VPERMPD(U8(0b01001110), vector, result)
	case 3:
		VPERMPD(U8(0b00011011), vector, result)
	case 4:
		VSHUFF64X2(U8(0b01001110), vector, vector, result)
	default:
		VMOVUPD(table(fmt.Sprint("xor", pattern), func(lane int) uint64 { return uint64(lane ^ pattern) }), result)
		VPERMPD(vector, result, result)
	}
	return result
}
