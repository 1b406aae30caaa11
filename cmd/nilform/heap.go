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

// enlargeHeap prepares a new process for such work. While the caller keeps the spare
// alive, the collector lets so much more garbage gather between two runs. The spare is
// never touched, so it takes no memory.
func enlargeHeap() (spare []byte) {
	// Until the collector has run, all that is allocated is fresh, and needs no clearing.
	percent := debug.SetGCPercent(-1)
	spare = make([]byte, spareBytes)
	preferHugePages(make([]byte, hugeBytes))
	runtime.GC() // which frees that range for what comes next
	debug.SetGCPercent(percent)
	return spare
}
