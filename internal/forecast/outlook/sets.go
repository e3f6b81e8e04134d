package outlook

import (
	"encoding/binary"
	"slices"
)

// sets numbers the distinct sets of economies on one side of some corridors.
type sets struct {
	members    [][]int // by set, ascending; nil for the world
	corridors  [][]int // by set: those that have it
	ofCorridor []int   // by corridor: its set
	numbers    map[string]int
}

func newSets(corridors int) sets {
	return sets{ofCorridor: make([]int, corridors), numbers: map[string]int{}}
}

// add notes a corridor's side, which must not be nobody.
func (s *sets) add(corridor int, side []int) {
	if !slices.IsSorted(side) {
		side = slices.Sorted(slices.Values(side))
	}
	key := make([]byte, 0, binary.MaxVarintLen64)
	for _, node := range side {
		key = binary.AppendUvarint(key, uint64(node))
	}
	set, found := s.numbers[string(key)]
	if !found {
		set = len(s.members)
		s.numbers[string(key)] = set
		s.members = append(s.members, side)
		s.corridors = append(s.corridors, nil)
	}
	s.corridors[set] = append(s.corridors[set], corridor)
	s.ofCorridor[corridor] = set
}
