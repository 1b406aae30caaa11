package poly

import (
	"context"
	"math/bits"
	"sync"

	"github.com/nilform/nilform/internal/limb"
	"github.com/nilform/nilform/internal/work"
)

// An accumulator sums the term products of one chunk. Between chunks all its
// cells and marks are zero.
type accumulator struct {
	cells   []int128
	tiles   limb.TileSums              // in place of cells, for the vector loop
	marks   [maxCells / 64]uint64      // the cells in use
	summary [maxCells / 64 / 64]uint64 // the marks in use
	bySign  [2][]shortTerm
}

var accumulators = sync.Pool{New: func() any { return new(accumulator) }}

// sumChunks appends the terms of the product that the pairs make up.
func (p *chunkedProduct) sumChunks(ctx context.Context, pairs []runPair, out *terms) error {
	a, poller := accumulators.Get().(*accumulator), work.NewPoller(ctx)
	w := newCellWriter(p, out)
	for len(pairs) > 0 {
		chunk := firstChunk(pairs)
		pairs = pairs[len(chunk):]
		w.startChunk(chunk[0])
		if p.tiles != nil {
			p.sumInTiles(a, chunk, poller, w)
		} else {
			p.sumInCells(a, chunk, poller, w)
		}
		if poller.Err() != nil {
			return poller.Err() // a is dirty, so it does not go back
		}
	}
	accumulators.Put(a)
	return nil
}

// countChunks returns the number of cells that the pairs reach, chunk by chunk.
func (p *chunkedProduct) countChunks(ctx context.Context, pairs []runPair) (count int, err error) {
	a, poller := accumulators.Get().(*accumulator), work.NewPoller(ctx)
	for _, pair := range pairs {
		if poller.Stopped() {
			return 0, poller.Err()
		}
		a.markProducts(p, pair)
		if pair.last {
			a.drainMarks(p.cellCount, func(_ uint32, marks uint64) { count += bits.OnesCount64(marks) })
		}
	}
	accumulators.Put(a)
	return count, nil
}

// markProducts marks the cells that a pair of runs reaches, up to 64 at a time.
func (a *accumulator) markProducts(p *chunkedProduct, pair runPair) {
	startF, endF := p.f.run(pair.f)
	startG, endG := p.g.run(pair.g)
	for j := endG - 1; j >= startG; {
		lowest, pattern := p.g.cells[j], uint64(0)
		for ; j >= startG && p.g.cells[j]-lowest < 64; j-- {
			pattern |= 1 << (p.g.cells[j] - lowest)
		}
		a.markPattern(p.f.cells[startF:endF], lowest, pattern)
	}
}

// markPattern marks the cells base + offset + k, for each base and each bit k of the pattern.
func (a *accumulator) markPattern(bases []uint32, offset uint32, pattern uint64) {
	for _, base := range bases {
		cell := base + offset
		word, shift := cell/64, cell%64
		a.markWord(word, pattern<<shift)
		a.markWord(word+1, pattern>>1>>(63-shift))
	}
}

func (a *accumulator) markWord(word uint32, marks uint64) {
	word %= uint32(len(a.marks))
	a.marks[word] |= marks
	a.summary[word/64] |= 1 << (word % 64)
}

// drainMarks visits the marks of each 64 cells from the last down, and clears them.
func (a *accumulator) drainMarks(cellCount int, visit func(firstCell uint32, marks uint64)) {
	for top := min(cellCount/(64*64)+1, len(a.summary)-1); top >= 0; top-- {
		for a.summary[top] != 0 {
			word := top*64 + popHighest(&a.summary[top])
			visit(uint32(word*64), a.marks[word])
			a.marks[word] = 0
		}
	}
}

func popHighest(w *uint64) int {
	bit := bits.Len64(*w) - 1
	*w &^= 1 << (bit & 63)
	return bit
}

func (p *chunkedProduct) sumInCells(a *accumulator, chunk []runPair, poller *work.Poller, w *cellWriter) {
	a.cells = extended(a.cells, p.cellCount)
	products := 0
	for _, pair := range chunk {
		products += p.productsOf(pair)
	}
	dense := p.fillCells(products)
	for _, pair := range chunk {
		if !dense {
			a.markProducts(p, pair)
		}
		p.addPair(a, pair, poller)
	}
	take := func(cell uint32) {
		if sum := a.cells[cell]; sum != (int128{}) {
			w.write(cell, sum)
			a.cells[cell] = int128{}
		}
	}
	if dense {
		for cell := p.cellCount - 1; cell >= 0; cell-- {
			take(uint32(cell))
		}
		return
	}
	a.drainMarks(p.cellCount, func(firstCell uint32, marks uint64) {
		for marks != 0 {
			take(firstCell + uint32(popHighest(&marks)))
		}
	})
}

// addPair adds the products of two runs.
func (p *chunkedProduct) addPair(a *accumulator, pair runPair, poller *work.Poller) {
	startF, endF := p.f.run(pair.f)
	startG, endG := p.g.run(pair.g)
	const fewestToSort = 4
	if max(p.f.bits, p.g.bits) > 64 || endF-startF < fewestToSort {
		for i := startF; i < endF && !poller.Stopped(); i++ {
			addToSlots(a.cells[p.f.cells[i]:], p.g.cells[startG:endG], p.f.words[i], p.g.words[startG:endG])
		}
		return
	}
	// Sorting by sign leaves one unsigned multiplication for each product.
	a.bySign[0], a.bySign[1] = a.bySign[0][:0], a.bySign[1][:0]
	for j := startG; j < endG; j++ {
		c := p.g.words[j]
		a.bySign[c.signBit()] = append(a.bySign[c.signBit()], shortTerm{int(p.g.cells[j]), c.abs().lo})
	}
	for i := startF; i < endF && !poller.Stopped(); i++ {
		c, sums := p.f.words[i], a.cells[p.f.cells[i]:]
		addRow(sums, c.abs().lo, a.bySign[c.signBit()])
		subtractRow(sums, c.abs().lo, a.bySign[1-c.signBit()])
	}
}

// A shortTerm is the cell of a term and the size of its coefficient.
type shortTerm struct {
	cell int
	size uint64
}

// The inner loops lose their registers when they are inlined.

//go:noinline
func addRow(sums []int128, c uint64, terms []shortTerm) {
	for _, t := range terms {
		hi, lo := bits.Mul64(c, t.size)
		sum := &sums[t.cell]
		*sum = sum.add(int128{lo, int64(hi)})
	}
}

//go:noinline
func subtractRow(sums []int128, c uint64, terms []shortTerm) {
	for _, t := range terms {
		hi, lo := bits.Mul64(c, t.size)
		sum := &sums[t.cell]
		*sum = sum.sub(int128{lo, int64(hi)})
	}
}
