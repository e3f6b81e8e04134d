// Package sample draws random variates from named, reproducible streams.
package sample

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
)

// Stream is a source of random numbers for one goroutine.
type Stream struct {
	*rand.Rand
}

// NewStream derives a stream from the run's seed and a stable name, such as a stage and an
// exporter. Results then depend neither on scheduling nor on which other streams exist.
func NewStream(seed uint64, name ...any) *Stream {
	hash := sha256.Sum256(fmt.Appendf(nil, "%d %#v", seed, name))
	return &Stream{rand.New(rand.NewPCG(binary.LittleEndian.Uint64(hash[:]), binary.LittleEndian.Uint64(hash[8:])))}
}

// Uniform draws from the open interval (0, 1), so its logarithm is finite and negative.
func (s *Stream) Uniform() float64 {
	return (float64(s.Uint64()>>12) + 0.5) * 0x1p-52
}

// Normal draws from the standard normal distribution.
func (s *Stream) Normal() float64 { return s.NormFloat64() }
