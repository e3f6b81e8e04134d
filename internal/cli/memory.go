package cli

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Go lets the heap grow to twice what is live. A large heap here is mostly Arrow buffers,
// which hold no pointers, so collecting it sooner costs almost nothing.
const (
	garbageBytes     = 256 << 20
	leastGarbagePart = 20 // percent of the live heap
)

func garbagePercent(liveBytes uint64) int {
	return int(min(max(100*garbageBytes/max(liveBytes, 1), leastGarbagePart), 100))
}

// limitGarbage runs for the life of the process.
func limitGarbage() {
	live, current := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, 100
	for range time.Tick(100 * time.Millisecond) {
		metrics.Read(live)
		if percent := garbagePercent(live[0].Value.Uint64()); percent != current {
			current = percent
			debug.SetGCPercent(percent)
		}
	}
}
