//go:build !purego

package limb

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA

var hasFloatVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// addProductInFloats is addProduct for limbs that are held as floats. It reads three
// zeros on each side of a, and rounds the length of the sum up to a multiple of four.
//
//go:noescape
func addProductInFloats(sum []int64, a, b []uint64, sign int64) (sizes int64)

// addPass reports whether a limb has reached 2^crowdedBits.
//
//go:noescape
func addPass(p *pass) (crowded bool)

// addTiles is addTilesPortably.
//
//go:noescape
func addTiles(sums *tileSum, w *Window, tiles []Tile)
