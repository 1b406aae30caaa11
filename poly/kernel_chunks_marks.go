package poly

import (
	"encoding/binary"
	"math/bits"
)

// cellMarks is the set of cells that a chunk has reached.
type cellMarks struct {
	words [markWords]uint64 // a bit for each cell
	inUse [markWords]byte   // 0 only if the word is
}

// A pattern that starts in the last word reaches one more, and inUse is read eight at a time.
const markWords = maxCells/64 + 8

// markProducts marks the cells that a pair of runs reaches, up to 64 at a time.
func (m *cellMarks) markProducts(p *chunkedProduct, pair runPair) {
	startF, endF := p.f.run(pair.f)
	startG, endG := p.g.run(pair.g)
	for j := endG - 1; j >= startG; {
		lowest, pattern := p.g.cells[j], uint64(0)
		for ; j >= startG && p.g.cells[j]-lowest < 64; j-- {
			pattern |= 1 << (p.g.cells[j] - lowest)
		}
		m.markPattern(p.f.cells[startF:endF], lowest, pattern)
	}
}

// markPattern marks the cells base + offset + k, for each base and each bit k of the pattern.
func (m *cellMarks) markPattern(bases []uint32, offset uint32, pattern uint64) {
	for _, base := range bases {
		cell := (base + offset) % maxCells // which spares the checks of bounds
		word, shift := cell/64, cell%64
		m.words[word] |= pattern << shift
		m.words[word+1] |= pattern >> 1 >> (63 - shift)
		m.inUse[word], m.inUse[word+1] = 1, 1
	}
}

// drain visits the marks of each 64 cells from the last down, and clears them.
func (m *cellMarks) drain(cellCount int, visit func(firstCell uint32, marks uint64)) {
	for first := (cellCount/64 + 1) &^ 7; first >= 0; first -= 8 {
		inUse := binary.LittleEndian.Uint64(m.inUse[first:])
		binary.LittleEndian.PutUint64(m.inUse[first:], 0)
		for inUse != 0 {
			word := first + popHighest(&inUse)/8
			visit(uint32(word*64), m.words[word])
			m.words[word] = 0
		}
	}
}

// popHighest clears the highest bit that is set, and returns its place.
func popHighest(w *uint64) int {
	bit := bits.Len64(*w) - 1
	*w &^= 1 << (bit & 63)
	return bit
}
