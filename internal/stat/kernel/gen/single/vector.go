package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	mostLanes    = 16 // single.Lanes
	elementBytes = 4
	elementBits  = 32
)

// isWide says that the function being written is for AVX-512.
var isWide bool

// vector is a register of float32s or of 32-bit integers.
type vector = reg.VecVirtual

func lanes() int {
	if isWide {
		return mostLanes
	}
	return mostLanes / 2
}

// emit gives an instruction a new register for its result.
func emit(instruction func(...Op), operands ...Op) vector {
	result := YMM()
	if isWide {
		result = ZMM()
	}
	instruction(append(operands, result)...)
	return result
}

// These take their operands as in mathematics: sub(a, b) is a − b.
func add(a vector, b Op) vector     { return emit(VADDPS, b, a) }
func sub(a vector, b Op) vector     { return emit(VSUBPS, b, a) }
func mul(a vector, b Op) vector     { return emit(VMULPS, b, a) }
func div(a vector, b Op) vector     { return emit(VDIVPS, b, a) }
func minimum(a vector, b Op) vector { return emit(VMINPS, b, a) }
func maximum(a vector, b Op) vector { return emit(VMAXPS, b, a) }
func load(from Op) vector           { return emit(VMOVUPS, from) }
func broadcast(from Mem) vector     { return emit(VBROADCASTSS, from) }

// mulAdd returns a · b + c, in a's register.
func mulAdd(a, b vector, c Op) vector {
	VFMADD213PS(c, b, a)
	return a
}

// polynomial returns Σ coefficients[k] · xᵏ, by Horner's rule.
func polynomial(x vector, coefficients ...float32) vector {
	sum := load(number(coefficients[len(coefficients)-1]))
	for k := len(coefficients) - 2; k >= 0; k-- {
		mulAdd(sum, x, number(coefficients[k]))
	}
	return sum
}

var constants = map[uint32]Mem{}

// word returns the address of a constant with these bits in every lane.
func word(bits uint32) Mem {
	if _, emitted := constants[bits]; !emitted {
		constants[bits] = GLOBL(fmt.Sprintf("k%08x", bits), RODATA|NOPTR)
		for pair := range mostLanes / 2 {
			DATA(2*elementBytes*pair, U64(uint64(bits)<<elementBits|uint64(bits)))
		}
	}
	return constants[bits]
}

func number(x float32) Mem { return word(math.Float32bits(x)) }

// The relations, as VCMPPS numbers them.
const (
	less   = U8(1)
	atMost = U8(2)
	above  = U8(14)
)

// compare returns a mask of the lanes where the relation holds: a mask register, or else a vector.
func compare(a vector, relation U8, b Op) Op {
	if !isWide {
		return emit(VCMPPS, relation, b, a)
	}
	mask := K()
	VCMPPS(relation, b, a, mask)
	return mask
}

// choose takes ifSet in the mask's lanes.
func choose(mask, ifSet Op, otherwise vector) vector {
	if isWide {
		return emit(VBLENDMPS, ifSet, otherwise, mask)
	}
	return emit(func(o ...Op) { VBLENDVPS(o[0], o[1], o[2], o[3]) }, mask, ifSet, otherwise)
}

// keep clears the lanes outside the mask.
func keep(mask Op, v vector) vector {
	if isWide {
		return emit(func(o ...Op) { VMOVAPS_Z(o[0], o[1], o[2]) }, v, mask)
	}
	return emit(VANDPS, mask, v)
}

// bitsOf returns a mask as a number, with a bit for each lane.
func bitsOf(mask Op) reg.GPVirtual {
	bits := GP64()
	if isWide {
		KMOVW(mask, bits.As32())
	} else {
		VMOVMSKPS(mask, bits.As32())
	}
	return bits
}

// scalar loads a float32 argument into every lane.
func scalar(parameter string) vector {
	resolved, err := Param(parameter).Resolve()
	if err != nil {
		panic(err)
	}
	return broadcast(resolved.Addr)
}

func pointee(parameter string) Mem { return Mem{Base: Load(Param(parameter), GP64())} }

// element addresses a slice argument's elements at an index, wherever that stands.
func element(slice string, index reg.Register) Mem {
	return Mem{Base: Load(Param(slice).Base(), GP64()), Index: index, Scale: elementBytes}
}

func counter() reg.GPVirtual {
	count := GP64()
	XORQ(count, count)
	return count
}

// each runs the body and moves the index on by step, until it has passed the slice argument, which is not empty.
func each(label, slice string, index reg.Register, step int, body func()) {
	length := Load(Param(slice).Len(), GP64())
	Label(label)
	body()
	ADDQ(U8(step), index)
	CMPQ(index, length)
	JL(LabelRef(label))
}

// prefetch asks ahead for a table that is too large for the caches. The processor's own prefetching stops at the end of
// each page. The distance is tuned for speed.
func prefetch(place Mem) {
	const bytesAhead = 2048
	PREFETCHT0(place.Offset(bytesAhead))
}
