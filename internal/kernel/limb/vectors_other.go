//go:build !amd64 || purego

package limb

const hasVectors = false

func addPass(*pass) bool { panic("limb: no vector instructions") }

func addTiles(*tileSum, *Window, []Tile) { panic("limb: no vector instructions") }
