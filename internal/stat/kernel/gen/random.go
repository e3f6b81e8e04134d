package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The parameters of xoshiro256++ (Blackman and Vigna 2021).
const (
	outputRotation = 23
	stateShift     = 17
	stateRotation  = 45
)

// fill is kernel.Generator.Fill. AVX2 has no rotation, so each is two shifts.
func fill() {
	pass := loopOver("dst")
	state := pointee("state")
	dst := pass.at("dst")
	var s [4]vector
	for k := range s {
		s[k] = load(state.Offset(k * vectorBytes))
	}

	pass.each("next", lanes, func() {
		sum := addWords(s[0], s[3])
		rotated := or(shiftLeft(sum, U8(outputRotation)), shiftRight(sum, U8(64-outputRotation)))
		VMOVUPD(addWords(rotated, s[0]), dst)

		shifted := shiftLeft(s[1], U8(stateShift))
		mixed := xor(s[3], s[1])
		VPXOR(s[0], s[2], s[2])
		VPXOR(s[2], s[1], s[1])
		VPXOR(mixed, s[0], s[0])
		VPXOR(shifted, s[2], s[2])
		VPOR(shiftLeft(mixed, U8(stateRotation)), shiftRight(mixed, U8(64-stateRotation)), s[3])
	})

	for k := range s {
		VMOVUPD(s[k], state.Offset(k*vectorBytes))
	}
}

// uniform is kernel.Uniform. The bits become the mantissa of a number in [1, 2), which is then moved into (0, 1).
func uniform(random Op) vector {
	const halfStep = 0.5 / (1 << mantissaBits)
	mantissa := shiftRight(load(random), U8(64-mantissaBits))
	return sub(or(mantissa, number(1)), number(1-halfStep))
}

// logUniforms is kernel.LogUniforms.
func logUniforms() {
	pass := loopOver("dst")
	scale := broadcast("scale")
	dst := pass.at("dst")
	random := pass.at("random")

	pass.each("next", lanes, func() {
		VMOVUPD(mul(logarithm(uniform(random)), scale), dst)
	})
}

// normals is kernel.Normals. It makes two passes, since the processor overlaps short chains of dependent steps
// better than one long one. The first leaves ln U in dst.
func normals() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	random := pass.at("random")

	pass.each("radii", 2*lanes, func() {
		VMOVUPD(logarithm(uniform(random)), dst)
	})

	pass.rewind()
	pass.each("angles", 2*lanes, func() {
		radius := mul(load(dst), number(-2))
		angleBits := load(random.Offset(vectorBytes))
		VSQRTPD(radius, radius)
		angle := mul(sub(uniform(angleBits), number(0.5)), number(math.Pi/2))
		sin, cos := sinCos(angle)

		// Bit 0 negates the cosine and bit 1 swaps the axes. Each acts from the place of the sign.
		cos = xor(cos, shiftLeft(angleBits, U8(signBit)))
		swap := shiftLeft(angleBits, U8(signBit-1))
		VMOVUPD(mul(radius, choose(swap, cos, sin)), dst)
		VMOVUPD(mul(radius, choose(swap, sin, cos)), dst.Offset(vectorBytes))
	})
}

// gammaCandidates is kernel.GammaCandidates, whose comment has the symbols.
func gammaCandidates() {
	pass := loopOver("dst")
	d := broadcast("d")
	c := broadcast("c")
	doubts := sliceBase("doubts")
	dst := pass.at("dst")
	x := pass.at("normals")
	random := pass.at("random")
	one := load(number(1))
	threeQuartersD := mul(d, number(0.75))

	pass.each("next", lanes, func() {
		t := mul(c, x)
		onePlusT := add(t, one)
		tSquared := mul(t, t)
		candidate := mul(mul(mul(d, onePlusT), onePlusT), onePlusT)
		VMOVUPD(candidate, dst)

		slack := mul(sub(one, uniform(random)), minimum(onePlusT, one))
		quartic := mul(mul(threeQuartersD, tSquared), tSquared)
		inDoubt := GP32()
		VMOVMSKPD(compare(slack, atMost, quartic), inDoubt)
		MOVB(inDoubt.As8(), Mem{Base: doubts})
		INCQ(doubts)
	})
}
