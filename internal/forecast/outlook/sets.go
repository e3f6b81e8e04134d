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

// only returns the members of some of the sets, which are numbered afresh.
func (s *sets) only(chosen []int) sets {
	var few sets
	for _, set := range chosen {
		few.members = append(few.members, s.members[set])
	}
	return few
}

// byNode lists, for each of that many nodes, the sets that hold it.
func (s *sets) byNode(nodes int) [][]int {
	setsOf := make([][]int, nodes)
	for set, members := range s.members {
		for _, node := range members {
			setsOf[node] = append(setsOf[node], set)
		}
		if members == nil {
			for node := range setsOf {
				setsOf[node] = append(setsOf[node], set)
			}
		}
	}
	return setsOf
}
