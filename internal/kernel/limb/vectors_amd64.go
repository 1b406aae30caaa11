//go:build !purego

package limb

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA

// addPass reports whether a limb has reached 2^crowdedBits.
//
//go:noescape
func addPass(p *pass) (crowded bool)

// addTiles is addTilesPortably.
//
//go:noescape
func addTiles(sums *tileSum, w *Window, tiles []Tile)
