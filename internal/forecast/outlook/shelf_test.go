package outlook

import "testing"

func TestAShelfKeepsItsSlotsApartAndWithinItsRoom(t *testing.T) {
	const draws = blockDraws/3 + 1 // so two fit a block
	s := shelf{room: 2*blockDraws + 100}
	defer s.release()
	var slots []slot
	for _, size := range []int{blockDraws + 1, draws, draws, draws, draws, draws, 7} {
		slots = append(slots, s.reserve(size))
	}
	for k, place := range slots {
		for d := range s.at(place) {
			s.at(place)[d] = float32(k)
		}
	}

	for k, want := range []int{0, draws, draws, draws, draws, 0, 7} {
		kept := s.at(slots[k])
		if len(kept) != want {
			t.Fatalf("slot %d has %d draws, want %d", k, len(kept), want)
		}
		if want > 0 && (kept[0] != float32(k) || kept[want-1] != float32(k)) {
			t.Errorf("slot %d was written over", k)
		}
	}
}
