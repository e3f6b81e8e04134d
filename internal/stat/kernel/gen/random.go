package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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

	// Each step waits for the last, so AVX-512 helps here by its rotations and its logic of three operands.
	withoutAVX512JumpTo("narrow")
	pass.each("ternary", lanes, func() {
		const xorOfThree = 0x96 // its truth table
		sum := addWords(s[0], s[3])
		VPROLQ(U8(outputRotation), sum, sum)
		VMOVUPD(addWords(sum, s[0]), dst)

		shifted := shiftLeft(s[1], U8(stateShift))
		mixed := xor(s[3], s[1])
		VPTERNLOGQ(U8(xorOfThree), s[0], s[2], s[1])
		VPTERNLOGQ(U8(xorOfThree), s[0], shifted, s[2])
		VPXOR(mixed, s[0], s[0])
		VPROLQ(U8(stateRotation), mixed, s[3])
	})

	Label("narrow")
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
	dst := pass.at("dst")
	random := pass.at("random")

	inBothWidths(func() {
		scale := broadcast("scale")
		pass.each("next", width(), func() {
			VMOVUPD(mul(logarithm(uniform(random)), scale), dst)
		})
	})
}

// normals is kernel.Normals. It makes two passes, since the processor overlaps short chains of dependent steps
// better than one long one. The first leaves the squares of the radii in dst.
func normals() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	random := pass.at("random")

	// Words for radii and for angles take turns in groups of four, at either width.
	regroup := func(a, b vector) (vector, vector) {
		if wide {
			return transposeHalves(a, b)
		}
		return a, b
	}
	inBothWidths(func() {
		second := width() * wordBytes
		start := GP64()
		MOVQ(pass.index, start)
		pass.each("radii", 2*width(), func() {
			radiusBits, angleBits := regroup(load(random), load(random.Offset(second)))
			VMOVUPD(mul(logarithm(uniform(radiusBits)), number(-2)), dst)
			VMOVUPD(angleBits, dst.Offset(second))
		})

		MOVQ(start, pass.index)
		pass.each("angles", 2*width(), func() {
			radius := newVector()
			VSQRTPD(dst, radius)
			angleBits := load(dst.Offset(second))
			angle := mul(sub(uniform(angleBits), number(0.5)), number(math.Pi/2))
			sin, cos := sinCos(angle)

			// Bit 0 negates the cosine and bit 1 swaps the axes. Each acts from the place of the sign.
			cos = xor(cos, shiftLeft(angleBits, U8(signBit)))
			swap := shiftLeft(angleBits, U8(signBit-1))
			a, b := regroup(mul(radius, choose(swap, cos, sin)), mul(radius, choose(swap, sin, cos)))
			VMOVUPD(a, dst)
			VMOVUPD(b, dst.Offset(second))
		})
	})
}

// gammaCandidates is kernel.GammaCandidates, whose comment has the symbols.
func gammaCandidates() {
	pass := loopOver("dst")
	doubts := sliceBase("doubts")
	dst := pass.at("dst")
	x := pass.at("normals")
	random := Mem{Base: sliceBase("random"), Index: pass.index, Scale: keyBytes}

	inBothWidths(func() {
		d := broadcast("d")
		c := broadcast("c")
		one := load(number(1))
		threeQuartersD := mul(d, number(0.75))

		pass.each("next", wideLanes, func() {
			storeByte(Mem{Base: doubts}, func(offset int) reg.GPVirtual {
				t := mul(c, x.Offset(offset))
				onePlusT := add(t, one)
				tSquared := mul(t, t)
				candidate := mul(mul(mul(d, onePlusT), onePlusT), onePlusT)
				VMOVUPD(candidate, dst.Offset(offset))

				digit := newVector()
				VPMOVZXWQ(random.Offset(offset/keysPerWord), digit)
				onePlusU := or(shiftLeft(and(digit, word(digits-1)), U8(mantissaBits-digitBits)), one)
				slack := mul(sub(load(number(2-1.0/digits)), onePlusU), minimum(onePlusT, one))
				quartic := mul(mul(threeQuartersD, tSquared), tSquared)
				return compareToBits(slack, atMost, quartic)
			})
			INCQ(doubts)
		})
	})
}

// storeByte stores a bit for each of eight elements. bitsAt gives those of the vector at an offset in bytes.
func storeByte(address Mem, bitsAt func(offset int) reg.GPVirtual) {
	set := bitsAt(0)
	if !wide {
		upper := bitsAt(vectorBytes)
		SHLQ(U8(lanes), upper)
		ORQ(upper, set)
	}
	MOVB(set.As8(), address)
}
