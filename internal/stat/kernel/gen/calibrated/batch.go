package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const (
	lanes           = 8
	wordBytes       = 8
	vectorBytes     = lanes * wordBytes
	vectorsInColumn = 16
	columnBytes     = vectorsInColumn * vectorBytes

	// ways is how many vectors go through each step together. An instruction's result takes four cycles, which the
	// other three fill.
	ways = 4
)

// batch is the vectors that go through each step together, in registers or in memory.
type batch [ways]Op

// Operations on each lane. The first operand must be in registers.
var (
	add     = binary(VADDPD)
	sub     = binary(VSUBPD)
	mul     = binary(VMULPD)
	div     = binary(VDIVPD)
	minimum = binary(VMINPD)
	maximum = binary(VMAXPD)
	and     = binary(VANDPD)
	or      = binary(VORPD)
	xor     = binary(VXORPD)
	scale   = binary(VSCALEFPD) // a · 2ᵇ
)

func binary(instruction func(...Op)) func(a, b batch) batch {
	return func(a, b batch) batch {
		return each(func(way int, result Op) { instruction(b[way], a[way], result) })
	}
}

// each has emit fill a new register for each way.
func each(emit func(way int, result Op)) (results batch) {
	for way := range results {
		results[way] = ZMM()
		emit(way, results[way])
	}
	return results
}

func load(from batch) batch {
	return each(func(way int, result Op) { VMOVUPD(from[way], result) })
}

func store(to, values batch) {
	for way := range to {
		VMOVUPD(values[way], to[way])
	}
}

// addProduct adds a · b to sum in place, and returns it.
func addProduct(sum, a, b batch) batch {
	for way := range sum {
		VFMADD231PD(b[way], a[way], sum[way])
	}
	return sum
}

// polynomial sums coefficients[n] xⁿ by Horner's rule.
func polynomial(x batch, coefficients ...float64) batch {
	sum := load(number(coefficients[len(coefficients)-1]))
	for n := len(coefficients) - 2; n >= 0; n-- {
		for way := range sum {
			VFMADD213PD(number(coefficients[n])[way], x[way], sum[way])
		}
	}
	return sum
}

func inverse(x batch) batch {
	return div(load(number(1)), x)
}

// signOf keeps only the sign bit.
func signOf(x batch) batch {
	return and(x, signBit())
}

func signBit() batch {
	return number(math.Copysign(0, -1))
}

func same(operand Op) (operands batch) {
	for way := range operands {
		operands[way] = operand
	}
	return operands
}

// constants holds the addresses of those emitted so far, by their bits.
var constants = map[uint64]Mem{}

// number returns a constant with x in every lane.
func number(x float64) batch {
	bits := math.Float64bits(x)
	if _, emitted := constants[bits]; !emitted {
		constants[bits] = table(fmt.Sprintf("k%016x", bits), func(int) float64 { return x })
	}
	return same(constants[bits])
}

// table emits a vector of constants.
func table(name string, at func(lane int) float64) Mem {
	address := GLOBL(name, RODATA|NOPTR)
	for lane := range lanes {
		DATA(wordBytes*lane, U64(math.Float64bits(at(lane))))
	}
	return address
}

// spread loads the number at an address into every lane.
func spread(address Mem) Op {
	loaded := ZMM()
	VBROADCASTSD(address, loaded)
	return loaded
}

// argument loads a float64 argument into every lane.
func argument(name string) batch {
	resolved, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return same(spread(resolved.Addr))
}

// pointer returns the memory that a pointer argument points to.
func pointer(name string) Mem {
	return Mem{Base: Load(Param(name), GP64())}
}

// overColumns runs the body on each batch of a column. at addresses that batch in the column that an argument points
// to, or in the nth after it.
func overColumns(body func(at func(name string, n int) batch)) {
	offset := GP64()
	XORQ(offset, offset)
	Label("next")
	body(func(name string, n int) (addresses batch) {
		first := Mem{Base: pointer(name).Base, Index: offset, Scale: 1, Disp: n * columnBytes}
		for way := range addresses {
			addresses[way] = first.Offset(way * vectorBytes)
		}
		return addresses
	})
	ADDQ(U32(ways*vectorBytes), offset)
	CMPQ(offset, U32(columnBytes))
	JL(LabelRef("next"))
}
