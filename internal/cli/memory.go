package cli

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Go lets the heap grow to twice what is live. A large heap here is mostly Arrow buffers,
// which hold no pointers, so collecting it sooner costs almost nothing.
const (
	garbageBytes        = 256 << 20 // the garbage aimed at; a smaller heap is left to Go's own rule
	mostGarbagePercent  = 100       // of the live heap: Go's own rule
	leastGarbagePercent = 20        // so that a huge heap is not collected without pause
	heapPoll            = 100 * time.Millisecond
)

// garbagePercent gives the value of GOGC for a live heap.
func garbagePercent(liveBytes uint64) int {
	percent := 100 * garbageBytes / max(liveBytes, 1)
	return int(min(max(percent, leastGarbagePercent), mostGarbagePercent))
}

// limitGarbage runs for the life of the process.
func limitGarbage() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	current := mostGarbagePercent
	for range time.Tick(heapPoll) {
		metrics.Read(live)
		percent := garbagePercent(live[0].Value.Uint64())
		if percent != current {
			current = percent
			debug.SetGCPercent(percent)
		}
	}
}
