package scoring

import "tradeurn/internal/stat/ranking"

const (
	// lanes is how many numbers a vector holds.
	lanes = 8
	// mostInRegisters is the length of the longest sorting network. It takes 25 of the 32 registers.
	mostInRegisters = 25 * lanes
)

// Sorter sorts draws for scoring. They are finite and not negative. The zero value is ready for use, and serves one
// goroutine.
type Sorter struct {
	general ranking.Sorter
	packed  [mostInRegisters]float64
}

// Sort puts the draws in ascending order, in place. A short list goes through a sorting network, which never branches
// on a value. Its zeros, which are most draws of most flows, are set aside first, so that a smaller network will do.
func (s *Sorter) Sort(draws []float64) {
	if !useAVX512 || len(draws) < lanes || len(draws) > mostInRegisters {
		s.general.Sort(draws)
		return
	}
	whole := len(draws) / lanes * lanes
	count := positivesAVX512(s.packed[:whole], draws[:whole])
	for _, draw := range draws[whole:] {
		if draw > 0 {
			s.packed[count] = draw
			count++
		}
	}
	if count > 0 {
		zeros := len(draws) - count
		clear(draws[:zeros])
		copy(draws[zeros:], s.sortPacked(count))
	}
}

// sortPacked returns the first packed values in order. Zeros fill up the network, and come out in front.
func (s *Sorter) sortPacked(count int) []float64 {
	padded := func(length int) []float64 {
		clear(s.packed[count:length])
		return s.packed[:length]
	}
	var sorted []float64
	switch {
	case count <= 16:
		sorted = padded(16)
		sort16AVX512((*[16]float64)(sorted))
	case count <= 40:
		sorted = padded(40)
		sort40AVX512((*[40]float64)(sorted))
	case count <= 96:
		sorted = padded(96)
		sort96AVX512((*[96]float64)(sorted))
	default:
		sorted = padded(mostInRegisters)
		sort200AVX512(&s.packed)
	}
	return sorted[len(sorted)-count:]
}
