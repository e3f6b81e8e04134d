package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes       = 4 // kernel.Lanes
	wordBytes   = 8 // of a float64 or a uint64
	int32Bytes  = 4
	vectorBytes = lanes * wordBytes
)

// vector is a register of float64s or uint64s: four, or eight while wide is set.
type vector = reg.VecVirtual

// Operations on each lane. They return a new register, and take their operands as in mathematics: sub(a, b) is a − b.
var (
	// On float64s.
	add     = binary(VADDPD)
	sub     = binary(VSUBPD)
	mul     = binary(VMULPD)
	div     = binary(VDIVPD)
	minimum = binary(VMINPD)
	maximum = binary(VMAXPD)

	// On uint64s.
	addWords       = binary(VPADDQ)
	subWords       = binary(VPSUBQ)
	and            = binary(byWidth(VPAND, VPANDQ))
	or             = binary(byWidth(VPOR, VPORQ))
	xor            = binary(byWidth(VPXOR, VPXORQ))
	shiftLeft      = binary(VPSLLQ)
	shiftRight     = binary(VPSRLQ)
	shiftEachRight = binary(VPSRLVQ) // by a count for each lane
)

// binary turns an instruction into an operation.
func binary(instruction func(...Op)) func(a vector, b Op) vector {
	return func(a vector, b Op) vector {
		result := newVector()
		instruction(b, a, result)
		return result
	}
}

// constants holds the addresses of those emitted so far, by their bits.
var constants = map[uint64]Mem{}

// word returns the address of a constant with these bits in every lane.
func word(bits uint64) Mem {
	if _, emitted := constants[bits]; !emitted {
		constants[bits] = GLOBL(fmt.Sprintf("k%016x", bits), RODATA|NOPTR)
		for lane := range wideLanes {
			DATA(wordBytes*lane, U64(bits))
		}
	}
	return constants[bits]
}

// number returns the address of a constant with x in every lane.
func number(x float64) Mem {
	return word(math.Float64bits(x))
}

// load copies memory, or another register, to a new register.
func load(from Op) vector {
	loaded := newVector()
	VMOVUPD(from, loaded)
	return loaded
}

func zero() vector {
	return load(word(0))
}

// predicate is a comparison, as VCMPPD numbers them. Each of these is false if either side is NaN.
type predicate uint8

const (
	equal   predicate = 0
	less    predicate = 1
	atMost  predicate = 2
	atLeast predicate = 13
)

// compare returns a mask: all ones in the lanes where the relation holds, and zeros elsewhere.
func compare(a vector, relation predicate, b Op) vector {
	mask := newVector()
	if wide {
		VPMOVM2Q(compareToMask(a, relation, b), mask)
	} else {
		VCMPPD(U8(relation), b, a, mask)
	}
	return mask
}

// keepIf returns x in the lanes where the relation holds between a and b, and 0 elsewhere.
func keepIf(x, a vector, relation predicate, b Op) vector {
	if !wide {
		return and(x, compare(a, relation, b))
	}
	kept := ZMM()
	VMOVUPD_Z(x, compareToMask(a, relation, b), kept)
	return kept
}

// choose takes ifSet in the lanes where the mask's sign bit is set.
func choose(mask vector, ifSet Op, otherwise vector) vector {
	chosen := newVector()
	if wide {
		signs := K()
		VPMOVQ2M(mask, signs)
		VBLENDMPD(ifSet, otherwise, signs, chosen)
	} else {
		VBLENDVPD(mask, ifSet, otherwise, chosen)
	}
	return chosen
}

// addProduct adds a · b to sum in place, with one rounding.
func addProduct(sum, a vector, b Op) {
	VFMADD231PD(b, a, sum)
}

// subtractProduct takes a · b from sum in place, with one rounding.
func subtractProduct(sum, a vector, b Op) {
	VFNMADD231PD(b, a, sum)
}

// sumOfLanes returns a register with the total in its lowest lane.
func sumOfLanes(v vector) vector {
	total := XMM()
	VEXTRACTF128(U8(1), v, total)
	VADDPD(v.AsX(), total, total)
	VHADDPD(total, total, total)
	return total
}
