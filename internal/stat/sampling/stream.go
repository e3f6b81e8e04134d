package sampling

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// blockSize is how many variates are made at a time. A few blocks fit the fastest cache.
// Another size would give other draws from the same seed.
const blockSize = 256

// Stream is a source of random numbers for one goroutine. Single draws come from PCG, blocks from xoshiro256++.
type Stream struct {
	// Rand gives the single draws.
	*rand.Rand

	singles rand.PCG // the source of Rand
	blocks  kernel.Generator

	*blockBuffers

	// The Gamma sampler's lists, which span its blocks.
	doubts   []doubt
	rejected []int
}

// blockBuffers hold one block each. Allocated apart from any pointer, they start on a cache line, which vectors would
// otherwise straddle.
type blockBuffers struct {
	words      [blockSize]uint64  // random bits
	variates   [blockSize]float64 // normal draws, or powers of uniform ones
	candidates [blockSize]float64 // of the Gamma sampler
}

// NewStream derives a stream from the run's seed and a stable name, such as a stage and an exporter.
// Results then depend neither on scheduling nor on which other streams exist.
//
// The name's parts are hashed in Go syntax (%#v). So "1" and 1 name different streams, and the parts should be plain
// strings and numbers: a pointer would differ from run to run, and a struct with the name of its type.
func NewStream(seed uint64, name ...any) *Stream {
	key := sha256.Sum256(fmt.Appendf(nil, "%d %#v", seed, name))
	seeds := rand.NewChaCha8(key)

	s := &Stream{blockBuffers: new(blockBuffers)}
	s.Rand = rand.New(&s.singles)
	s.seed(seeds.Uint64)
	return s
}

func (s *Stream) seed(next func() uint64) {
	s.singles.Seed(next(), next())
	for word := range s.blocks {
		for lane := range kernel.Lanes {
			s.blocks[word][lane] = next()
		}
	}
}

// Restart turns the stream into the one that a random key stands for. It is far cheaper than NewStream, for callers
// that need very many streams. The state is filled by SplitMix64 (Steele, Lea and Flood 2014), with its constants.
func (s *Stream) Restart(key uint64) {
	s.seed(func() uint64 {
		key += 0x9e3779b97f4a7c15
		z := (key ^ key>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	})
}

// Uniform draws from the open interval (0, 1), so its logarithm is finite and negative.
func (s *Stream) Uniform() float64 { return kernel.Uniform(s.Uint64()) }

// uniformFrom completes the uniform number whose first digit is the k-th in the random words.
func (s *Stream) uniformFrom(random []uint64, k int) float64 {
	const perDigit = math.MaxUint64/kernel.Digits + 1
	return kernel.Uniform(kernel.Digit(random, k)*perDigit + s.singles.Uint64()/kernel.Digits)
}

// Normal draws from the standard normal distribution.
func (s *Stream) Normal() float64 { return s.NormFloat64() }

// Normals fills dst with draws from the standard normal distribution.
func (s *Stream) Normals(dst []float64) {
	for block := range slices.Chunk(dst, blockSize) {
		copy(block, s.normals(len(block)))
	}
}

// Resample fills dst with draws from the pool, with replacement, each times the scale. The pool must not be empty.
func (s *Stream) Resample(dst []float64, pool []float32, scale float64) {
	resample(s, dst, pool, scale)
}

// ResampleSingles is [Stream.Resample] in single precision.
func (s *Stream) ResampleSingles(dst, pool []float32, scale float32) {
	resample(s, dst, pool, scale)
}

func resample[T float32 | float64](s *Stream, dst []T, pool []float32, scale T) {
	for block := range slices.Chunk(dst, blockSize) {
		for k, random := range s.randomWords(len(block))[:len(block)] {
			i, _ := bits.Mul64(random, uint64(len(pool))) // ⌊random / 2⁶⁴ · len(pool)⌋
			block[k] = scale * T(pool[i])
		}
	}
}

// padded rounds n up to a multiple of what the kernels take at a time.
func padded(n int) int {
	const batch = 2 * kernel.Lanes // a power of 2
	return (n + batch - 1) &^ (batch - 1)
}

// randomWords returns padded(n) random words, for n ≤ blockSize. They are valid until the next block is drawn.
func (s *Stream) randomWords(n int) []uint64 {
	words := s.words[:padded(n)]
	s.blocks.Fill(words)
	return words
}

// normals returns padded(n) standard normal draws, for n ≤ blockSize. They lie in s.variates.
func (s *Stream) normals(n int) []float64 {
	normals := s.variates[:padded(n)]
	kernel.Normals(normals, s.randomWords(n))
	return normals
}

// uniformPowers fills dst, which is at most a block long, with draws of U^exponent.
func (s *Stream) uniformPowers(dst []float64, exponent float64) {
	kernel.LogUniforms(dst, s.randomWords(len(dst)), exponent)
	kernel.Exp(dst)
}
