package single

import (
	"math"
	"math/bits"
)

// Generator is sixteen xoshiro128+ generators (Blackman and Vigna 2021) side by side, indexed by word of state and
// then by lane. Their lowest bits are weak, and are rounded away.
type Generator [4][Lanes]uint32

// Uniforms fills dst, whose length is a positive multiple of Lanes, with draws above 0 and up to 1.
func (g *Generator) Uniforms(dst []float32) {
	dst = dst[:Padded(len(dst))]
	switch form {
	case avx512:
		uniformsAVX512((*[4][Lanes]uint32)(g), dst)
	case avx2:
		uniformsAVX2((*[4][Lanes]uint32)(g), dst)
	default:
		for lane := range Lanes {
			g.fillLane(dst, lane)
		}
	}
}

func (g *Generator) fillLane(dst []float32, lane int) {
	s0, s1 := g[0][lane], g[1][lane]
	s2, s3 := g[2][lane], g[3][lane]
	for i := lane; i < len(dst); i += Lanes {
		dst[i] = float32(int32((s0+s3)>>1))*0x1p-31 + 0x1p-32
		t := s1 << 9
		s2 ^= s0
		s3 ^= s1
		s1 ^= s2
		s0 ^= s3
		s2 ^= t
		s3 = bits.RotateLeft32(s3, 11)
	}
	g[0][lane], g[1][lane] = s0, s1
	g[2][lane], g[3][lane] = s2, s3
}

// Normals replaces two runs of uniform draws by independent standard normal ones, as Box and Muller (1958) do.
// Their length is a positive multiple of Lanes.
func Normals(radii, angles []float32) {
	radii = radii[:Padded(len(radii))]
	angles = angles[:len(radii)]
	switch form {
	case avx512:
		normalsAVX512(radii, angles)
	case avx2:
		normalsAVX2(radii, angles)
	default:
		for i, u := range radii {
			radius := math.Sqrt(-2 * math.Log(float64(u)))
			sin, cos := math.Sincos(2 * math.Pi * (float64(angles[i]) - 0.5))
			radii[i], angles[i] = float32(radius*cos), float32(radius*sin)
		}
	}
}

// leastLogarithm is that of the powers that count as 0. It is a round number that keeps their products from being
// subnormal, which is very slow.
const leastLogarithm = -50

// Powers sets each value to a power of a uniform draw: the second exponent where choices[i] ≤ secondChance, and else
// the first. A choice's place within its urn's part of the unit interval is uniform again, and serves as that draw.
// The length is a positive multiple of Lanes, and no exponent is negative.
func Powers(values, choices []float32, secondChance float32, exponents *[2]float32) {
	values = values[:Padded(len(values))]
	choices = choices[:len(values)]
	switch form {
	case avx512:
		powersAVX512(values, choices, secondChance, exponents)
	case avx2:
		powersAVX2(values, choices, secondChance, exponents)
	default:
		starts := [2]float32{secondChance, 0}
		perWidth := [2]float32{1 / (1 - secondChance), 1 / secondChance}
		for i, choice := range choices {
			urn := UrnOf(choice, secondChance)
			values[i] = power(min((choice-starts[urn])*perWidth[urn], 1), exponents[urn])
		}
	}
}

func power(u, exponent float32) float32 {
	if exponent == 0 {
		return 1
	}
	logarithm := float64(exponent) * math.Log(float64(u))
	if logarithm <= leastLogarithm {
		return 0
	}
	return float32(math.Exp(logarithm))
}

// UrnOf returns the urn, 0 or 1, that a uniform draw chooses.
func UrnOf(choice, secondChance float32) int {
	return 1 - isBelow(secondChance, choice)
}
