package poly

import (
	"math/bits"

	"github.com/nilform/nilform/internal/kernel/limb"
	"github.com/nilform/nilform/internal/work"
)

// cutIntoTiles prepares the vector loop, if it can serve and the tiles are full enough to gain.
func (p *chunkedProduct) cutIntoTiles() {
	fits := max(p.f.bits, p.g.bits) <= limb.TileBits && p.f.bits+p.g.bits+bits.Len(uint(p.f.len())) <= limb.TileSumBits
	if !limb.Vectorized || !fits {
		return
	}
	var run []limb.Term
	termsOf := func(f *cutFactor, r int32) []limb.Term {
		run = run[:0]
		for i, end := f.run(r); i < end; i++ {
			run = append(run, limb.Term{Exponent: int(f.cells[i]), Coefficient: int64(f.words[i].lo)})
		}
		return run
	}
	windows, count := make([][]limb.Window, p.f.runs()), 0
	for r := range p.f.runs() {
		windows[r] = limb.Windows(termsOf(&p.f, r))
		count += len(windows[r])
	}
	// A window costs about as much as a term does without vectors.
	if count > p.f.len() {
		return
	}
	p.windows, p.tiles = windows, make([][]limb.Tile, p.g.runs())
	for r := range p.g.runs() {
		p.tiles[r] = limb.Tiles(termsOf(&p.g, r))
	}
}

func (p *chunkedProduct) sumInTiles(a *accumulator, chunk []runPair, poller *work.Poller, w *cellWriter) {
	a.tiles.Grow(p.cellCount)
	highest := uint32(0)
	for _, pair := range chunk {
		highest = max(highest, p.f.cells[p.f.starts[pair.f]]+p.g.cells[p.g.starts[pair.g]])
		windows := p.windows[pair.f]
		for i := 0; i < len(windows) && !poller.Stopped(); i++ {
			a.tiles.Add(&windows[i], p.tiles[pair.g])
		}
	}
	a.tiles.Drain(int(highest)+1, func(cell int, lo uint64, hi int64) { w.write(uint32(cell), int128{lo, hi}) })
}
