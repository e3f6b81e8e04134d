package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const lanes = 4

// vector is four float64s or uint64s. Operations return a new register, and read as in mathematics.
type vector = reg.VecVirtual

var constants = map[uint64]Mem{}

// word is a constant in every lane.
func word(bits uint64) Mem {
	if _, made := constants[bits]; !made {
		constants[bits] = GLOBL(fmt.Sprintf("k%016x", bits), RODATA|NOPTR)
		for lane := range lanes {
			DATA(8*lane, U64(bits))
		}
	}
	return constants[bits]
}

func number(x float64) Mem { return word(math.Float64bits(x)) }

func load(from Op) vector {
	v := YMM()
	VMOVUPD(from, v)
	return v
}

func binary(instruction func(...Op)) func(a vector, b Op) vector {
	return func(a vector, b Op) vector {
		v := YMM()
		instruction(b, a, v)
		return v
	}
}

func three(instruction func(a, b, c Op)) func(...Op) {
	return func(ops ...Op) { instruction(ops[0], ops[1], ops[2]) }
}

var (
	add, sub, mul, div = binary(VADDPD), binary(VSUBPD), binary(VMULPD), binary(VDIVPD)
	least, most        = binary(VMINPD), binary(VMAXPD)
	addWords           = binary(VPADDQ)
	and, or, xor       = binary(three(VPAND)), binary(three(VPOR)), binary(three(VPXOR))
	left, right        = binary(VPSLLQ), binary(VPSRLQ)
)

// Predicates of VCMPPD.
const (
	equal   = 0
	less    = 1
	notMore = 2
	notLess = 13
)

func compare(a vector, predicate uint8, b Op) vector {
	v := YMM()
	VCMPPD(U8(predicate), b, a, v)
	return v
}

// choose takes ifSet in the lanes where the mask's sign bit is set.
func choose(mask vector, ifSet Op, otherwise vector) vector {
	v := YMM()
	VBLENDVPD(mask, ifSet, otherwise, v)
	return v
}

func zero() vector { return load(word(0)) }

// polynomial evaluates c₀ + c₁ x + … by Horner's rule.
func polynomial(x vector, c ...float64) vector {
	sum := load(number(c[len(c)-1]))
	for i := len(c) - 2; i >= 0; i-- {
		VFMADD213PD(number(c[i]), x, sum)
	}
	return sum
}

// sumOfLanes leaves the total in the lowest lane.
func sumOfLanes(v vector) vector {
	upper := XMM()
	VEXTRACTF128(U8(1), v, upper)
	VADDPD(v.AsX(), upper, upper)
	VHADDPD(upper, upper, upper)
	return upper
}

func broadcast(parameter string) vector {
	v := YMM()
	address, err := Param(parameter).Resolve()
	if err != nil {
		panic(err)
	}
	VBROADCASTSD(address.Addr, v)
	return v
}

// loop is a pass over slices of 8-byte elements.
type loop struct{ index, length reg.Register }

func over(slice string) loop {
	l := loop{GP64(), Load(Param(slice).Len(), GP64())}
	XORQ(l.index, l.index)
	return l
}

// at addresses a slice's current elements.
func (l loop) at(slice string) Mem {
	return Mem{Base: Load(Param(slice).Base(), GP64()), Index: l.index, Scale: 8}
}

// each runs the body while step elements remain.
func (l loop) each(name string, step int, body func()) {
	last := GP64()
	LEAQ(Mem{Base: l.length, Disp: -step}, last)
	JMP(LabelRef(name + "Test"))
	Label(name)
	body()
	ADDQ(U8(step), l.index)
	Label(name + "Test")
	CMPQ(l.index, last)
	JLE(LabelRef(name))
}

func function(name, signature string, body func()) {
	TEXT(name+"AVX2", NOSPLIT, signature)
	Pragma("noescape")
	body()
	VZEROUPPER()
	RET()
}
