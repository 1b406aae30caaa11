//go:build !amd64 || purego

package limb

const hasVectors, hasFloatVectors = false, false

func addProductInFloats([]int64, []uint64, []uint64, int64) int64 {
	panic("limb: no vector instructions")
}

func addPass(*pass) bool { panic("limb: no vector instructions") }

func addTiles(*tileSum, *Window, []Tile) { panic("limb: no vector instructions") }
