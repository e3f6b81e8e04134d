package sampling

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// Gammas fills dst with draws from the Gamma distribution of the given shape a > 0 and scale 1, whose density is
//
//	x^(a−1) e⁻ˣ / Γ(a).
//
// It uses the rejection method of Marsaglia and Tsang (2000), with their d = a − ⅓ and c = 1/√(9d). That needs a ≥ 1,
// so smaller shapes come from Gamma(a) = Gamma(a+1) · U^(1/a). Below a shape of about 0.05 a draw can underflow to 0.
func (s *Stream) Gammas(dst []float64, shape float64) {
	s.CoupledGammas(dst, shape, 0)
}

// CoupledGammas replaces standard normal shocks Z by Gamma draws that rise with them. The method's first candidate is
// made from ρ Z + √(1 − ρ²) ε, with a loading ρ from 0 to 1. That is standard normal too, so the draws follow the
// Gamma distribution exactly. With a loading of 0 the shocks are not read.
func (s *Stream) CoupledGammas(shocks []float64, shape, loading float64) {
	boosted := shape < 1
	d := shape - 1.0/3
	if boosted {
		d++
	}
	c := 1 / math.Sqrt(9*d)

	for block := range slices.Chunk(shocks, blockSize) {
		normals := s.normals(len(block))
		if loading > 0 {
			floats.Scale(math.Sqrt(1-loading*loading), normals[:len(block)])
			kernel.AddScaled(normals[:len(block)], loading, block)
		}
		s.marsagliaTsang(block, normals, d, c)
		if boosted {
			powers := s.variates[:padded(len(block))]
			s.uniformPowers(powers, 1/shape)
			floats.Mul(block, powers[:len(block)])
		}
	}
}

// marsagliaTsang fills a block with Gamma(d + ⅓) draws. The kernel makes a candidate of each normal and accepts most.
// The few that it doubts are tested here, and drawn again singly until one is accepted.
func (s *Stream) marsagliaTsang(block, normals []float64, d, c float64) {
	random := s.randomWords(len(block))
	candidates := s.candidates[:len(normals)]
	var doubts [blockSize / kernel.Lanes]uint8 // a byte for each vector, with a bit for each lane
	kernel.GammaCandidates(candidates, normals, random, doubts[:], d, c)

	const vectorsPerWord = 8
	for start := 0; start < len(block); start += vectorsPerWord * kernel.Lanes {
		word := binary.LittleEndian.Uint64(doubts[start/kernel.Lanes:])
		for ; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			vector, lane := bit/8, bit%8
			i := start + vector*kernel.Lanes + lane

			x := normals[i]
			u := kernel.Uniform(random[i])
			for !accepts(c*x, u, d) {
				x = s.Normal()
				u = s.Uniform()
			}
			candidates[i] = d * (1 + c*x) * (1 + c*x) * (1 + c*x)
		}
	}
	copy(block, candidates)
}

// accepts is Marsaglia and Tsang's test of the candidate d (1+t)³, given a uniform draw u. In terms of t it reads
//
//	ln u < −y, where y = 3d ∫₀ᵗ s³/(1+s) ds = −3d (ln(1+t) − t + t²/2 − t³/3).
//
// Two bounds on y settle nearly every case without a logarithm. With q = ¾ d t⁴,
//
//	q / (1 + ⅘ t) ≤ y ≤ q / min(1, 1+t).
//
// The first is Jensen's inequality, since ⅘ t is the mean of s under the weight s³.
func accepts(t, u, d float64) bool {
	q := 0.75 * d * (t * t) * (t * t)
	switch {
	case t <= -1: // the candidate is not positive
		return false
	case (1-u)*min(1, 1+t) > q: // e⁻ʸ ≥ 1 − y
		return true
	case u*(1+q/(1+0.8*t)) >= 1: // e⁻ʸ ≤ 1/(1+y)
		return false
	}
	return math.Log(u) < 3*d*(math.Log1p(t)-t*(1-t*(0.5-t/3)))
}
