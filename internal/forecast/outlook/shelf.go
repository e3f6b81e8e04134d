package outlook

import (
	"sync"

	"tradeurn/internal/stat/kernel/single"
)

// blockDraws is the size of a shelf's blocks. It is a round number.
const blockDraws = 1 << 20

type block [blockDraws]float32

// spareBlocks hands memory from one sweep to the next, even of another forecast. Left to the garbage collector, the
// old and the new would be held at once.
var spareBlocks = sync.Pool{New: func() any { return new(block) }}

// shelf keeps weights from the pass over rows for the pass over columns, as far as its room goes.
type shelf struct {
	room   int // in draws
	used   int // likewise
	blocks []*block
}

// slot is a place on a shelf. The zero value is none.
type slot struct {
	start, draws int32
}

// reserve returns a slot that is padded to whole vectors, or none if there is no room.
func (s *shelf) reserve(draws int) slot {
	size := single.Padded(draws)
	start := s.used
	if end := len(s.blocks) * blockDraws; start+size > end {
		start = end
	}
	if size > blockDraws || start+size > s.room {
		return slot{}
	}
	if start == len(s.blocks)*blockDraws {
		s.blocks = append(s.blocks, spareBlocks.Get().(*block))
	}
	s.used = start + size
	return slot{start: int32(start), draws: int32(draws)}
}

// at returns a slot's draws, which are arbitrary until they are written.
func (s *shelf) at(place slot) []float32 {
	if place.draws == 0 {
		return nil
	}
	return s.blocks[place.start/blockDraws][place.start%blockDraws:][:place.draws]
}

// release ends the use of all slots.
func (s *shelf) release() {
	for _, b := range s.blocks {
		spareBlocks.Put(b)
	}
	*s = shelf{}
}
