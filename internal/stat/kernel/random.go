package kernel

import (
	"math"
	"math/bits"
)

// Generator is four xoshiro256++ generators (Blackman and Vigna 2021) side by side, indexed by word of state and
// then by lane. A lane whose four words are 0 gives only zeros.
type Generator [4][Lanes]uint64

// Fill fills dst, whose length is a multiple of Lanes, with random bits. The lanes take turns.
func (g *Generator) Fill(dst []uint64) {
	if useAVX2 {
		fillAVX2((*[4][Lanes]uint64)(g), dst)
		return
	}

	// The names, shifts and rotations are those of the authors' reference code.
	for lane := range Lanes {
		s0 := g[0][lane]
		s1 := g[1][lane]
		s2 := g[2][lane]
		s3 := g[3][lane]
		for i := lane; i < len(dst); i += Lanes {
			dst[i] = bits.RotateLeft64(s0+s3, 23) + s0

			t := s1 << 17
			s2 ^= s0
			s3 ^= s1
			s1 ^= s2
			s0 ^= s3
			s2 ^= t
			s3 = bits.RotateLeft64(s3, 45)
		}
		g[0][lane] = s0
		g[1][lane] = s1
		g[2][lane] = s2
		g[3][lane] = s3
	}
}

// mantissaBits is how many bits of a float64 lie after its binary point.
const mantissaBits = 52

// Uniform turns the upper 52 of 64 random bits into a number in the open interval (0, 1):
// the middle of one of 2⁵² equal parts.
func Uniform(random uint64) float64 {
	return (float64(random>>(64-mantissaBits)) + 0.5) * (1.0 / (1 << mantissaBits))
}

// LogUniforms sets each dst[i] to scale · ln Uniform(random[i]).
func LogUniforms(dst []float64, random []uint64, scale float64) {
	n := vectorPart(len(dst))
	if n > 0 {
		logUniformsAVX2(dst[:n], random[:n], scale)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = scale * math.Log(Uniform(random[i]))
	}
}

// Two bits that Uniform leaves unused carry an angle within ±π/4 to any of the four quarters of the circle.
const (
	negateCosineBit = 1 << 0
	swapAxesBit     = 1 << 1
)

// Normals turns random words into as many standard normal draws. The length of dst is a multiple of 2 · Lanes.
//
// It uses the transform of Box and Muller (1958): with a radius r = √(−2 ln U) and a uniform angle θ, r sin θ and
// r cos θ are independent normal draws. Of each 2 · Lanes words, the first half give radii and the second angles.
// Angles are drawn within ±π/4, where the vector form's series for sine and cosine are short.
func Normals(dst []float64, random []uint64) {
	random = random[:len(dst)]
	if useAVX2 {
		normalsAVX2(dst, random)
		return
	}

	for start := 0; start < len(dst); start += 2 * Lanes {
		for i := start; i < start+Lanes; i++ {
			radius := math.Sqrt(-2 * math.Log(Uniform(random[i])))
			angleBits := random[i+Lanes]
			sin, cos := math.Sincos((Uniform(angleBits) - 0.5) * (math.Pi / 2))
			if angleBits&negateCosineBit != 0 {
				cos = -cos
			}
			if angleBits&swapAxesBit != 0 {
				sin, cos = cos, sin
			}
			dst[i] = radius * sin
			dst[i+Lanes] = radius * cos
		}
	}
}

// GammaCandidates makes Marsaglia and Tsang's (2000) candidates d (1 + c x)³ from normal draws x, and marks those
// whose acceptance is in doubt. The length of dst is a multiple of 8.
//
// With t = c x, a candidate is accepted with a chance whose logarithm is
//
//	−3d ∫₀ᵗ s³/(1+s) ds ≥ −¾ d t⁴ / min(1, 1+t).
//
// As ln u ≤ u − 1, a candidate is surely accepted if its uniform number u has (1 − u) min(1, 1+t) > ¾ d t⁴. The first
// digit of u nearly always shows that, as 1 − u > 1 − (Digit(random, i) + 1) / Digits.
// Otherwise bit i % 8 of doubts[i / 8] is set, and the caller must apply the exact test.
func GammaCandidates(dst, normals []float64, random []uint64, doubts []uint8, d, c float64) {
	normals = normals[:len(dst)]
	random = random[:len(dst)/DigitsPerWord]
	doubts = doubts[:len(dst)/8]
	if useAVX2 {
		gammaCandidatesAVX2(dst, normals, random, doubts, d, c)
		return
	}

	clear(doubts)
	for i, x := range normals {
		t := c * x
		dst[i] = d * (1 + t) * (1 + t) * (1 + t)
		if float64(Digits-1-Digit(random, i))/Digits*min(1, 1+t) <= 0.75*d*(t*t)*(t*t) {
			doubts[i/8] |= 1 << (i % 8)
		}
	}
}
