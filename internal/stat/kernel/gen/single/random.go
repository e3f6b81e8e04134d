package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const (
	mantissaBits = 23
	blockSize    = 256 // single.BlockSize
)

// uniforms takes the generator's lanes a vector at a time.
func uniforms() {
	state := pointee("state")
	for lane := 0; lane < mostLanes; lane += lanes() {
		stored := func(k int) Mem { return state.Offset((k*mostLanes + lane) * elementBytes) }
		s := [...]vector{load(stored(0)), load(stored(1)), load(stored(2)), load(stored(3))}
		step := load(number(0x1p-31))
		i := counter()
		dst := element("dst", i).Offset(lane * elementBytes)
		each("from"+string(rune('A'+lane)), "dst", i, mostLanes, func() {
			random := emit(VPSRLD, U8(1), emit(VPADDD, s[0], s[3]))
			VMOVUPS(mulAdd(emit(VCVTDQ2PS, random), step, number(0x1p-32)), dst)
			advance(s)
		})
		for k := range s {
			VMOVUPS(s[k], stored(k))
		}
	}
}

// advance is a step of xoshiro128.
func advance(s [4]vector) {
	const shift, turn = 9, 11
	t := emit(VPSLLD, U8(shift), s[1])
	VXORPS(s[1], s[3], s[3])
	if isWide {
		const xorOfThree = U8(0x96)
		VPTERNLOGD(xorOfThree, s[0], s[2], s[1])
		VPTERNLOGD(xorOfThree, s[0], t, s[2])
		VXORPS(s[3], s[0], s[0])
		VPROLD(U8(turn), s[3], s[3])
		return
	}
	VXORPS(s[0], s[2], s[2])
	VXORPS(s[2], s[1], s[1])
	VXORPS(t, s[2], s[2])
	VXORPS(s[3], s[0], s[0])
	VORPS(emit(VPSLLD, U8(turn), s[3]), emit(VPSRLD, U8(elementBits-turn), s[3]), s[3])
}

// logarithm writes x as 2ᵉ m with m from √½ to √2. Then ln m = 2 artanh s, with s = (m − 1) / (m + 1).
func logarithm(x vector) vector {
	rootHalf := number(math.Sqrt2 / 2)
	offset := emit(VPSUBD, rootHalf, x)
	e := emit(VCVTDQ2PS, emit(VPSRAD, U8(mantissaBits), offset))
	m := emit(VPADDD, rootHalf, emit(VANDPS, word(1<<mantissaBits-1), offset))
	s := div(sub(m, number(1)), add(m, number(1)))
	return mulAdd(polynomial(mul(s, s), 2, 2.0/3, 2.0/5, 2.0/7), s, mul(e, number(math.Ln2)))
}

// normals finds the sine and cosine of half the angle, whose Taylor series are short, and doubles it.
func normals() {
	i := counter()
	radii := element("radii", i)
	angles := element("angles", i)
	each("radius", "radii", i, lanes(), func() {
		VMOVUPS(emit(VSQRTPS, mul(logarithm(load(radii)), number(-2))), radii)
	})
	XORQ(i, i)
	each("turn", "radii", i, lanes(), func() {
		x := mul(sub(load(angles), number(0.5)), number(math.Pi))
		square := mul(x, x)
		sin := mul(x, polynomial(square, 1, -1.0/6, 1.0/120, -1.0/5040, 1.0/362880, -1.0/39916800))
		cos := polynomial(square, 1, -1.0/2, 1.0/24, -1.0/720, 1.0/40320, -1.0/3628800)
		radius := load(radii)
		twice := mul(add(radius, radius), sin)
		VMOVUPS(mul(twice, cos), angles)
		VFNMADD231PS(twice, sin, radius)
		VMOVUPS(radius, radii)
	})
}

// powers writes the logarithm y of the result as n ln 2 + r, with a whole n, and adds n to the exponent of eʳ.
func powers() {
	const leastLogarithm = -50 // as in package single
	i := counter()
	values := element("values", i)
	choices := element("choices", i)
	chance := scalar("secondChance")
	exponents := pointee("exponents")
	first := broadcast(exponents)
	second := broadcast(exponents.Offset(elementBytes))
	perSecond := div(load(number(1)), chance)
	perFirst := div(load(number(1)), sub(load(number(1)), chance))
	each("logarithm", "values", i, lanes(), func() {
		choice := load(choices)
		isSecond := compare(choice, atMost, chance)
		u := choose(isSecond, mul(choice, perSecond), mul(sub(choice, chance), perFirst))
		VMOVUPS(mul(logarithm(minimum(u, number(1))), choose(isSecond, second, first)), values)
	})
	XORQ(i, i)
	each("exponential", "values", i, lanes(), func() {
		y := maximum(load(values), number(leastLogarithm))
		counts := compare(y, above, number(leastLogarithm))
		n := emit(VCVTPS2DQ, mul(y, number(math.Log2E)))
		VFNMADD231PS(number(math.Ln2), emit(VCVTDQ2PS, n), y)
		power := polynomial(y, 1, 1, 1.0/2, 1.0/6, 1.0/24, 1.0/120, 1.0/720)
		VMOVUPS(keep(counts, emit(VPADDD, emit(VPSLLD, U8(mantissaBits), n), power)), values)
	})
}

// The rows of a single.Block.
const (
	linkRow = iota
	normalRow
	choiceRow
	testRow
	factorRow
)

// The places in a single.Law. Those from d on have the second urn's after the first's.
const (
	secondChance = 0
	linkLimit    = 1
	linkSlope    = 2
	d            = 3
	c            = 5
	shockWeight  = 7
	ownWeight    = 9
	size         = 11
)

func candidates() {
	i := counter()
	dst := element("dst", i)
	linkShocks := element("linkShocks", i)
	shocks := element("shocks", i)
	centres := element("centres", i)
	block := pointee("block")
	doubts := pointee("doubts")
	law := pointee("law")
	row := func(k int) Mem { return block.Idx(i, elementBytes).Offset(k * blockSize * elementBytes) }
	held := map[int]vector{} // AVX-512 has registers for the whole law
	term := func(k int) vector {
		if held[k] != nil {
			return held[k]
		}
		return broadcast(law.Offset(k * elementBytes))
	}
	for k := 0; isWide && k <= size+1; k++ {
		held[k] = term(k)
	}

	each("draws", "dst", i, lanes(), func() {
		prefetch(shocks)
		isSecond := compare(load(row(choiceRow)), atMost, term(secondChance))
		ofUrn := func(k int) vector { return choose(isSecond, term(k+1), term(k)) }
		own := mul(ofUrn(ownWeight), row(normalRow))
		t := mul(mulAdd(sub(load(shocks), centres), ofUrn(shockWeight), own), ofUrn(c))
		VMOVUPS(t, row(normalRow))

		isOpen := compare(mulAdd(load(linkShocks), term(linkSlope), term(linkLimit)), above, row(linkRow))
		factor := keep(isOpen, mul(ofUrn(size), row(factorRow)))
		VMOVUPS(factor, row(factorRow))
		v := maximum(add(t, number(1)), number(0))
		VMOVUPS(mul(mul(v, v), mul(v, factor)), dst)

		square := mul(t, t)
		bound := keep(isOpen, mul(mul(square, square), mul(ofUrn(d), number(0.75))))
		slack := mul(sub(load(number(1)), row(testRow)), minimum(v, number(1)))
		inDoubt := bitsOf(compare(slack, less, bound))
		if isWide {
			MOVW(inDoubt.As16(), doubts)
		} else {
			MOVB(inDoubt.As8(), doubts)
		}
		ADDQ(U8(lanes()/8), doubts.Base)
	})
}
