package main

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// preferHugePages gives advice, which the system is free to refuse.
func preferHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }

// allowedHeap returns the bytes that ulimit -d and ulimit -v leave for the heap.
func allowedHeap() int64 {
	const least = 8 << 20 // below which the collector would never rest
	room := int64(math.MaxInt64)
	for _, resource := range []int{syscall.RLIMIT_DATA, syscall.RLIMIT_AS} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			left := int64(limit.Cur) - mapped(resource)
			room = min(room, max(least, left-left/4)) // the heap grows in steps, and has gaps
		}
	}
	return room
}

// mapped returns the bytes that already count towards a limit, or 0 if that is unknown.
// The runtime takes far more than it touches, before the program starts.
func mapped(resource int) int64 {
	var all, data, other int64 // pages
	text, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(text), &all, &other, &other, &other, &other, &data)
	if resource == syscall.RLIMIT_DATA {
		return data * int64(os.Getpagesize())
	}
	return all * int64(os.Getpagesize())
}
