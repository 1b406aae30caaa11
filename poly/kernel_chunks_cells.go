package poly

import (
	"context"
	"math/bits"
	"sync"

	"github.com/nilform/nilform/internal/kernel/limb"
	"github.com/nilform/nilform/internal/kernel/store"
	"github.com/nilform/nilform/internal/work"
)

// An accumulator sums the term products of one chunk. Between chunks all its
// cells and marks are zero.
type accumulator struct {
	cells  []int128
	tiles  limb.TileSums // in place of cells, for the vector loop
	marks  cellMarks
	bySign [2][]shortTerm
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
		a.marks.markProducts(p, pair)
		if pair.last {
			a.marks.drain(p.cellCount, func(_ uint32, marks uint64) { count += bits.OnesCount64(marks) })
		}
	}
	accumulators.Put(a)
	return count, nil
}

func (p *chunkedProduct) sumInCells(a *accumulator, chunk []runPair, poller *work.Poller, w *cellWriter) {
	a.cells = store.Lengthened(a.cells, p.cellCount)
	products := 0
	for _, pair := range chunk {
		products += p.productsOf(pair)
	}
	dense := p.fillCells(products)
	for _, pair := range chunk {
		if !dense {
			a.marks.markProducts(p, pair)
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
	a.marks.drain(p.cellCount, func(firstCell uint32, marks uint64) {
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
