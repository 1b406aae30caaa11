package main

import (
	"runtime"
	"runtime/debug"
)

// A normal form makes much garbage beside a small result. Left alone, the collector
// would run hundreds of times, and the system would hand over the heap page by page.

const (
	spareBytes = 8 << 20
	hugeBytes  = 128 << 20
)

// heedMemoryLimits tells the collector of the system's limits, which it does not know by
// itself, and returns the least of those and GOMEMLIMIT.
func heedMemoryLimits() (room int64) {
	room = min(debug.SetMemoryLimit(-1), allowedHeap())
	debug.SetMemoryLimit(room)
	return room
}

// enlargeHeap prepares a new process for such work, with at most half of the room. While the
// caller keeps the spare alive, the collector lets so much more garbage gather between two
// runs. The spare is never touched, so it takes no memory, but it counts towards limits.
func enlargeHeap(room int64) (spare []byte) {
	if room < 4*spareBytes {
		return nil
	}
	// Until the collector has run, all that is allocated is fresh, and needs no clearing.
	percent := debug.SetGCPercent(-1)
	spare = make([]byte, spareBytes)
	preferHugePages(make([]byte, min(hugeBytes, room/4)))
	runtime.GC() // which frees that range for what comes next
	debug.SetGCPercent(percent)
	return spare
}
