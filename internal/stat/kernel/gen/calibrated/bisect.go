package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// rounds of three halvings each make the portable form's twelve.
const rounds = 4

// bisect narrows two brackets, each a low end, a length and a level, on a mixture of two normals, each a mean, a
// 1 / (σ √2) and a weight. A round tries seven points of each bracket at once.
// The ways are the first bracket with each normal, and then the second.
func bisect() {
	const fields = 3
	brackets := pointer("brackets")
	normals := pointer("normals")
	field := func(of Mem, k, n int) Op { return spread(of.Offset((k*fields + n) * wordBytes)) }
	ofNormals := func(n int) batch {
		first := field(normals, 0, n)
		second := field(normals, 1, n)
		return batch{0: first, 1: second, 2: first, 3: second}
	}
	ofBrackets := func(v []Op) batch { return batch{0: v[0], 1: v[0], 2: v[1], 3: v[1]} }
	places := table("places", func(lane int) float64 { return float64(lane) })
	nextPlaces := table("nextPlaces", func(lane int) float64 { return float64(lane + 1) })
	lows := []Op{field(brackets, 0, 0), field(brackets, 1, 0)}
	steps := []Op{field(brackets, 0, 1), field(brackets, 1, 1)}

	left := GP64()
	MOVQ(U32(rounds), left)
	Label("round")
	for _, step := range steps {
		VMULPD(number(1.0 / lanes)[0], step, step)
	}
	points := load(ofBrackets(lows))
	addProduct(points, ofBrackets(steps), same(nextPlaces))
	below := mul(normalBelow(mul(sub(points, ofNormals(0)), ofNormals(1))), ofNormals(2))
	for k := range lows {
		isBelow := K()
		count := GP64()
		VADDPD(below[2*k], below[2*k+1], below[2*k])
		const less = 1
		VCMPPD(U8(less), field(brackets, k, 2), below[2*k], isBelow)
		KMOVW(isBelow, count.As32())
		ANDQ(U8(1<<(lanes-1)-1), count) // the eighth point is the bracket's end
		POPCNTQ(count, count)
		start := GP64()
		LEAQ(places, start)
		VFMADD231PD(spread(Mem{Base: start, Index: count, Scale: wordBytes}), steps[k], lows[k])
	}
	DECQ(left)
	JNZ(LabelRef("round"))

	first := K()
	one := GP32()
	MOVL(U32(1), one)
	KMOVW(one, first)
	for k := range lows {
		VMOVUPD(lows[k], first, brackets.Offset(k*fields*wordBytes))
		VMOVUPD(steps[k], first, brackets.Offset((k*fields+1)*wordBytes))
	}
}

// normalBelow returns (1 + erf x) / 2 within 2e-7, by Abramowitz and Stegun's formula 7.1.28.
func normalBelow(x batch) batch {
	sign := signOf(x)
	power := polynomial(xor(x, sign),
		1, 0.0705230784, 0.0422820123, 0.0092705272, 0.0001520143, 0.0002765672, 0.0000430638)
	for range 4 {
		power = mul(power, power)
	}
	half := load(number(0.5))
	return add(xor(sub(half, div(half, power)), sign), half)
}
