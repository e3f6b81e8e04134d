// Package sampling draws random variates from named, reproducible streams.
package sampling

import (
	"crypto/sha256"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// blockSize is how many variates are made at a time. A few blocks fit the fastest cache.
const blockSize = 256

// Stream is a source of random numbers for one goroutine. Single draws come from PCG, blocks from xoshiro256++.
type Stream struct {
	*rand.Rand
	blocks  kernel.Generator
	random  [blockSize]uint64
	scratch [2][blockSize]float64
}

// NewStream derives a stream from the run's seed and a stable name, such as a stage and an
// exporter. Results then depend neither on scheduling nor on which other streams exist.
func NewStream(seed uint64, name ...any) *Stream {
	seeds := rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d %#v", seed, name)))
	s := &Stream{Rand: rand.New(rand.NewPCG(seeds.Uint64(), seeds.Uint64()))}
	for word := range s.blocks {
		for lane := range kernel.Lanes {
			s.blocks[word][lane] = seeds.Uint64()
		}
	}
	return s
}

// Uniform draws from the open interval (0, 1), so its logarithm is finite and negative.
func (s *Stream) Uniform() float64 { return kernel.Uniform(s.Uint64()) }

// Normal draws from the standard normal distribution.
func (s *Stream) Normal() float64 { return s.NormFloat64() }

// padded rounds up to what the kernels take at a time.
func padded(n int) int { return (n + 2*kernel.Lanes - 1) &^ (2*kernel.Lanes - 1) }

// bits returns at least n ≤ blockSize random words, valid until the next call.
func (s *Stream) bits(n int) []uint64 {
	random := s.random[:padded(n)]
	s.blocks.Fill(random)
	return random
}

// normals returns at least n ≤ blockSize normal draws in the first scratch block.
func (s *Stream) normals(n int) []float64 {
	normals := s.scratch[0][:padded(n)]
	kernel.Normals(normals, s.bits(n))
	return normals
}

// Resample fills dst with draws from the pool, times a scale.
func (s *Stream) Resample(dst []float64, pool []float32, scale float64) {
	for block := range slices.Chunk(dst, blockSize) {
		for k, random := range s.bits(len(block))[:len(block)] {
			i, _ := bits.Mul64(random, uint64(len(pool)))
			block[k] = scale * float64(pool[i])
		}
	}
}

// powers sets up to a block of values to U^exponent.
func (s *Stream) powers(dst []float64, exponent float64) {
	kernel.LogUniforms(dst, s.bits(len(dst)), exponent)
	kernel.Exp(dst)
}
