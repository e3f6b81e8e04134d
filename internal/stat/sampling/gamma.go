package sampling

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// Gammas fills dst with Gamma(shape, scale 1) draws, by the rejection method of Marsaglia and Tsang (2000),
// and below a shape of 1 from Gamma(a) = Gamma(a+1) · U^(1/a). Below about 0.05 a draw can underflow to 0.
func (s *Stream) Gammas(dst []float64, shape float64) {
	d := shape - 1.0/3
	if shape < 1 {
		d++
	}
	c := 1 / math.Sqrt(9*d)
	for block := range slices.Chunk(dst, blockSize) {
		s.marsagliaTsang(block, d, c)
		if shape < 1 {
			powers := s.scratch[0][:padded(len(block))]
			s.powers(powers, 1/shape)
			floats.Mul(block, powers[:len(block)])
		}
	}
}

func (s *Stream) marsagliaTsang(block []float64, d, c float64) {
	var doubts [blockSize / kernel.Lanes]uint8
	normals := s.normals(len(block))
	candidates, random := s.scratch[1][:len(normals)], s.bits(len(block))
	kernel.GammaCandidates(candidates, normals, random, doubts[:], d, c)
	for start := 0; start < len(block); start += 8 * kernel.Lanes {
		for word := binary.LittleEndian.Uint64(doubts[start/kernel.Lanes:]); word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			i := start + bit/8*kernel.Lanes + bit%8
			x, u := normals[i], kernel.Uniform(random[i])
			for !accepts(c*x, u, d) {
				x, u = s.Normal(), s.Uniform()
			}
			candidates[i] = d * (1 + c*x) * (1 + c*x) * (1 + c*x)
		}
	}
	copy(block, candidates)
}

// accepts tests ln u < −3d ∫₀ᵗ s³/(1+s) ds. Bounds on the integral settle nearly every case without a logarithm.
func accepts(t, u, d float64) bool {
	quartic := 0.75 * d * (t * t) * (t * t)
	switch {
	case t <= -1:
		return false
	case (1-u)*min(1, 1+t) > quartic:
		return true
	case u*(1+quartic/(1+0.8*t)) >= 1: // by Jensen's inequality the exponent is at least this, and e^−y ≤ 1/(1+y)
		return false
	}
	return math.Log(u) < 3*d*(math.Log1p(t)-t*(1-t*(0.5-t/3)))
}
