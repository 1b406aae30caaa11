//go:build !linux

package main

import "math"

func preferHugePages([]byte) {}

func allowedHeap() int64 { return math.MaxInt64 }
