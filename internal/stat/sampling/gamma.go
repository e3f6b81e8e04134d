package sampling

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// Gammas fills dst with draws from the Gamma distribution of the given shape a > 0 and scale 1, whose density is
//
//	x^(a−1) e⁻ˣ / Γ(a).
//
// It uses the rejection method of Marsaglia and Tsang (2000), with their d = a − ⅓ and c = 1/√(9d). That needs a ≥ 1,
// so smaller shapes come from Gamma(a) = Gamma(a+1) · U^(1/a). Below a shape of about 0.05 a draw can underflow to 0.
func (s *Stream) Gammas(dst []float64, shape float64) {
	boosted := shape < 1
	d := shape - 1.0/3
	if boosted {
		d++
	}
	c := 1 / math.Sqrt(9*d)

	s.doubts = s.doubts[:0]
	for start := 0; start < len(dst); start += blockSize {
		block := dst[start:min(start+blockSize, len(dst))]
		s.propose(block, s.normals(len(block)), start, d, c)
	}
	s.settleDoubts(dst, d, c)

	if boosted {
		for block := range slices.Chunk(dst, blockSize) {
			powers := s.variates[:padded(len(block))]
			s.uniformPowers(powers, 1/shape)
			kernel.Products(block, block, powers)
		}
	}
}

// doubt is a candidate d (1+t)³ that needs the exact test.
type doubt struct {
	place int     // among the draws
	t, u  float64 // as in accepts
}

// propose fills a block with a candidate for each normal draw. The kernel accepts most; the others are added to
// s.doubts, with their places counted from start.
func (s *Stream) propose(block, normals []float64, start int, d, c float64) {
	random := s.randomWords(len(normals) / kernel.DigitsPerWord)
	var marks [blockSize / 8]uint8
	if len(block) == len(normals) {
		kernel.GammaCandidates(block, normals, random, marks[:], d, c)
	} else {
		kernel.GammaCandidates(s.candidates[:len(normals)], normals, random, marks[:], d, c)
		copy(block, s.candidates[:])
	}

	doubts := s.doubts
	for first := 0; first < len(block); first += 64 {
		for word := binary.LittleEndian.Uint64(marks[first/8:]); word != 0; word &= word - 1 {
			i := first + bits.TrailingZeros64(word)
			if i < len(block) {
				doubts = append(doubts, doubt{place: start + i, t: c * normals[i], u: s.uniformFrom(random, i)})
			}
		}
	}
	s.doubts = doubts
}

// fewDoubts is the most doubts that are settled singly. It is tuned for speed; another would give other draws.
const fewDoubts = 6

// settleDoubts tests the candidates in doubt, and replaces those that fail until all have passed.
// While there are many it works in rounds, with no branch that hangs on chance.
func (s *Stream) settleDoubts(gammas []float64, d, c float64) {
	for len(s.doubts) > fewDoubts {
		rejected := s.rejectedPlaces(d)
		s.doubts = s.doubts[:0]
		for start := 0; start < len(rejected); start += blockSize {
			places := rejected[start:min(start+blockSize, len(rejected))]
			fresh := s.candidates[:len(places)]
			s.propose(fresh, s.normals(len(places)), start, d, c)
			for k, place := range places {
				gammas[place] = fresh[k]
			}
		}
		for k := range s.doubts {
			s.doubts[k].place = rejected[s.doubts[k].place]
		}
	}

	for _, candidate := range s.doubts {
		t, u := candidate.t, candidate.u
		for !accepts(t, u, d) {
			t = c * s.Normal()
			u = s.Uniform()
		}
		gammas[candidate.place] = d * (1 + t) * (1 + t) * (1 + t)
	}
}

// rejectedPlaces applies the exact test of accepts to all the doubts, and lists the places of those that fail.
func (s *Stream) rejectedPlaces(d float64) []int {
	const leastBase = 1e-300 // stands in for a 1 + t that is not positive: no u is small enough to pass with it
	s.rejected = slices.Grow(s.rejected[:0], len(s.doubts))
	rejected := s.rejected[:len(s.doubts)]
	count := 0
	for doubts := range slices.Chunk(s.doubts, blockSize/2) {
		logs := s.variates[:2*len(doubts)]
		for k, candidate := range doubts {
			logs[2*k] = candidate.u
			logs[2*k+1] = max(1+candidate.t, leastBase)
		}
		kernel.Log(logs)

		for k, candidate := range doubts {
			t := max(candidate.t, -1)
			rejected[count] = candidate.place
			if logs[2*k] >= 3*d*(logs[2*k+1]-t*(1-t*(0.5-t*(1.0/3)))) {
				count++
			}
		}
	}
	return rejected[:count]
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
