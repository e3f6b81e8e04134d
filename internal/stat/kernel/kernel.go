// Package kernel holds the inner loops of sampling. Each has a portable form here, which defines it,
// and an AVX2 form that is chosen at run time and agrees with it to rounding.
// The build tag purego leaves the AVX2 forms out.
package kernel

import (
	"math"
	"math/bits"
)

//go:generate go -C gen run . -out ../kernel_amd64.s -stubs ../stubs_amd64.go -pkg kernel

// Lanes is the width of a vector.
const Lanes = 4

// vectorPart returns how many of n elements the vector form takes; the portable form takes the rest.
func vectorPart(n int) int {
	if !useAVX2 {
		return 0
	}
	return n - n%Lanes
}

// Generator is four xoshiro256++ generators (Blackman and Vigna 2021) side by side.
type Generator [4][Lanes]uint64

// Fill fills dst, whose length is a multiple of Lanes, with random bits.
func (g *Generator) Fill(dst []uint64) {
	if useAVX2 {
		fillAVX2((*[4][Lanes]uint64)(g), dst)
		return
	}
	for lane := range Lanes {
		a, b, c, d := g[0][lane], g[1][lane], g[2][lane], g[3][lane]
		for i := lane; i < len(dst); i += Lanes {
			dst[i] = bits.RotateLeft64(a+d, 23) + a
			a, b, c, d = a^d^b, b^c^a, c^a^b<<17, bits.RotateLeft64(d^b, 45)
		}
		g[0][lane], g[1][lane], g[2][lane], g[3][lane] = a, b, c, d
	}
}

// Uniform turns the upper 52 of 64 random bits into a number in the open interval (0, 1).
func Uniform(random uint64) float64 { return (float64(random>>12) + 0.5) * 0x1p-52 }

// Normals turns random bits into as many standard normal draws (Box and Muller 1958), 2 · Lanes at a time.
// The angle lies within ±π/4; two spare bits mirror it round the circle.
func Normals(dst []float64, random []uint64) {
	if random = random[:len(dst)]; useAVX2 {
		normalsAVX2(dst, random)
		return
	}
	for start := 0; start < len(dst); start += 2 * Lanes {
		for i := start; i < start+Lanes; i++ {
			radius, turn := math.Sqrt(-2*math.Log(Uniform(random[i]))), random[i+Lanes]
			sin, cos := math.Sincos((Uniform(turn) - 0.5) * (math.Pi / 2))
			if turn&1 != 0 {
				cos = -cos
			}
			if turn&2 != 0 {
				sin, cos = cos, sin
			}
			dst[i], dst[i+Lanes] = radius*sin, radius*cos
		}
	}
}

// leastExponent is where e^x leaves the normal numbers. Below it Exp gives 0, since subnormal ones are very slow.
const leastExponent = -708

// Log replaces positive, normal numbers by their logarithms.
func Log(values []float64) {
	n := vectorPart(len(values))
	if n > 0 {
		logAVX2(values[:n])
	}
	for i := n; i < len(values); i++ {
		values[i] = math.Log(values[i])
	}
}

// Exp replaces each x by e^x, with x taken as at most 708.
func Exp(values []float64) {
	n := vectorPart(len(values))
	if n > 0 {
		expAVX2(values[:n])
	}
	for i := n; i < len(values); i++ {
		values[i] = exp(values[i])
	}
}

func exp(x float64) float64 {
	if x < leastExponent {
		return 0
	}
	return math.Exp(min(x, -leastExponent))
}

// LogUniforms sets dst to scale · ln U.
func LogUniforms(dst []float64, random []uint64, scale float64) {
	n := vectorPart(len(dst))
	if n > 0 {
		logUniformsAVX2(dst[:n], random[:n], scale)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = scale * math.Log(Uniform(random[i]))
	}
}

// GammaCandidates makes Marsaglia and Tsang's (2000) candidates d (1 + c x)³ from normal draws x, Lanes at a time.
// Bit i % Lanes of doubts[i / Lanes] is set unless this bound already shows that candidate i is accepted:
// with t = c x, the logarithm of its chance is −3d ∫₀ᵗ s³/(1+s) ds ≥ −¾ d t⁴ / min(1, 1+t).
func GammaCandidates(dst, normals []float64, random []uint64, doubts []uint8, d, c float64) {
	if normals, random, doubts = normals[:len(dst)], random[:len(dst)], doubts[:len(dst)/Lanes]; useAVX2 {
		gammaCandidatesAVX2(dst, normals, random, doubts, d, c)
		return
	}
	clear(doubts)
	for i, x := range normals {
		t := c * x
		dst[i] = d * (1 + t) * (1 + t) * (1 + t)
		if (1-Uniform(random[i]))*min(1, 1+t) <= 0.75*d*(t*t)*(t*t) {
			doubts[i/Lanes] |= 1 << (i % Lanes)
		}
	}
}

// Classify lists the draws, numbered from start, whose uniform number lies in band 0, in band 1, and in band 2 or 3.
// Bands do not overlap, and leave out their upper ends. Each list needs room for every draw and Lanes more.
func Classify(firsts, seconds, doubts []int32, random []uint64, start int, bands *[4][2]float64) (first, second, doubt int) {
	n := vectorPart(len(random))
	if n > 0 {
		first, second, doubt = classifyAVX2(firsts[:n+Lanes], seconds[:n+Lanes], doubts[:n+Lanes], random[:n], start, bands)
	}
	for i := n; i < len(random); i++ {
		u := Uniform(random[i])
		switch in := func(band int) bool { return bands[band][0] <= u && u < bands[band][1] }; {
		case in(0):
			firsts[first], first = int32(start+i), first+1
		case in(1):
			seconds[second], second = int32(start+i), second+1
		case in(2) || in(3):
			doubts[doubt], doubt = int32(start+i), doubt+1
		}
	}
	return first, second, doubt
}

// Dot returns Σ a b.
func Dot(a, b []float64) (sum float64) {
	n := vectorPart(len(a))
	if n > 0 {
		sum = dotAVX2(a[:n], b[:n])
	}
	for i := n; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// AddScaled adds scale · x to dst.
func AddScaled(dst []float64, scale float64, x []float64) {
	n := vectorPart(len(dst))
	if n > 0 {
		addScaledAVX2(dst[:n], x[:n], scale)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += scale * x[i]
	}
}

// Overlap takes two nodes' weights, each as its row followed by its column, and every row's inverse total,
// all padded to a multiple of Lanes. With w̃ the normalised weights, it returns
// Σₖ w̃ₖⱼ and Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ).
func Overlap(i, j, inverses []float64, inverseI, inverseJ float64) (inflow, common float64) {
	n := len(inverses)
	if i, j = i[:2*n], j[:2*n]; useAVX2 {
		return overlapAVX2(i, j, inverses, inverseI, inverseJ)
	}
	rowI, columnI, rowJ, columnJ := i[:n], i[n:][:n], j[:n], j[n:][:n]
	for k, inverse := range inverses {
		toJ := columnJ[k] * inverse
		inflow += toJ
		common += (rowI[k]*inverseI + columnI[k]*inverse) * (rowJ[k]*inverseJ + toJ)
	}
	return inflow, common
}
