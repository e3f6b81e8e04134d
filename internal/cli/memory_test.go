package cli

import "testing"

func TestOnlyLargeHeapsAreCollectedSooner(t *testing.T) {
	for live, want := range map[uint64]int{0: 100, 256 << 20: 100, 512 << 20: 50, 64 << 30: 20} {
		if got := garbagePercent(live); got != want {
			t.Errorf("%d live bytes allow %d%% of garbage, want %d%%", live, got, want)
		}
	}
}
