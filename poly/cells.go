package poly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/nilform/nilform/internal/work"
)

// An accumulator sums the term products of one chunk. Between chunks all its
// cells and marks are zero.
type accumulator struct {
	words   []int128
	large   []big.Int
	marks   [maxWordCells / 64]uint64      // the cells in use
	summary [maxWordCells / 64 / 64]uint64 // the marks in use
	bySign  [2][]shortTerm
	out     terms
}

var accumulators = sync.Pool{New: func() any { return new(accumulator) }}

// sumChunks returns the terms of the product that the pairs make up.
func (p *product) sumChunks(ctx context.Context, pairs []runPair) (*terms, error) {
	a := accumulators.Get().(*accumulator)
	if p.inWords && len(a.words) < p.cellCount {
		a.words = make([]int128, 1<<bits.Len(uint(p.cellCount-1)))
	} else if !p.inWords && len(a.large) < p.cellCount {
		a.large = make([]big.Int, p.cellCount)
	}
	a.out = terms{
		layout: p.f.layout, variables: p.f.variables, degree: p.f.degree,
		monomials: a.out.monomials[:0], words: a.out.words[:0],
	}
	poller := work.NewPoller(ctx)
	for len(pairs) > 0 {
		chunk := pairs[:1+slices.IndexFunc(pairs, func(pair runPair) bool { return pair.last })]
		pairs = pairs[len(chunk):]
		if p.inWords {
			p.sumInWords(a, chunk, poller)
		} else {
			p.sumInBig(a, chunk, poller)
		}
		if poller.Err() != nil {
			return nil, poller.Err() // a is dirty, so it does not go back
		}
		p.collect(a, chunk[0])
	}
	piece := a.out
	piece.monomials, piece.words = slices.Clone(piece.monomials), slices.Clone(piece.words)
	accumulators.Put(a)
	return &piece, work.PolynomialSize.Check(ctx, int(p.size.Add(int64(piece.size()))))
}

func (a *accumulator) mark(cell uint32) {
	a.marks[cell>>6%(maxWordCells/64)] |= 1 << (cell & 63)
	a.summary[cell>>12%(maxWordCells/64/64)] |= 1 << (cell >> 6 & 63)
}

func (p *product) sumInWords(a *accumulator, chunk []runPair, poller *work.Poller) {
	products := 0
	for _, pair := range chunk {
		products += pair.products(&p.f, &p.g)
	}
	// With several products to a cell, one scan afterwards is cheaper than
	// marking each product.
	dense := products > 2*p.cellCount && max(p.f.bits, p.g.bits) <= 64
	for _, pair := range chunk {
		if dense {
			p.addDense(a, pair, poller)
			continue
		}
		startG, endG := p.g.run(pair.g)
		for i, end := p.f.run(pair.f); i < end && !poller.Stopped(); i++ {
			a.addMarkedRow(p.f.cells[i], p.f.words[i], p.g.cells[startG:endG], p.g.words[startG:endG])
		}
	}
	if dense {
		for cell, w := range a.words[:p.cellCount] {
			if w != (int128{}) {
				a.mark(uint32(cell))
			}
		}
	}
}

// addDense adds the products of two runs whose coefficients have one word, without
// marks. Sorting by sign leaves one unsigned multiplication for each product.
func (p *product) addDense(a *accumulator, pair runPair, poller *work.Poller) {
	a.bySign[0], a.bySign[1] = a.bySign[0][:0], a.bySign[1][:0]
	for j, end := p.g.run(pair.g); j < end; j++ {
		c := p.g.words[j]
		a.bySign[c.signBit()] = append(a.bySign[c.signBit()], shortTerm{int(p.g.cells[j]), c.abs().lo})
	}
	for i, end := p.f.run(pair.f); i < end && !poller.Stopped(); i++ {
		c, sums := p.f.words[i], a.words[p.f.cells[i]:]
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

//go:noinline
func (a *accumulator) addMarkedRow(base uint32, c int128, cells []uint32, coefficients []int128) {
	sums := a.words
	coefficients = coefficients[:len(cells)]
	for j, cell := range cells {
		cell += base
		sum := &sums[cell]
		*sum = sum.add(c.mul(coefficients[j]))
		a.mark(cell)
	}
}

func (p *product) sumInBig(a *accumulator, chunk []runPair, poller *work.Poller) {
	var term big.Int
	var row []*big.Int
	for _, pair := range chunk {
		startF, endF := p.f.run(pair.f)
		startG, endG := p.g.run(pair.g)
		row = row[:0]
		for j := startG; j < endG; j++ {
			row = append(row, p.g.coefficient(j).toBig())
		}
		for i := startF; i < endF; i++ {
			c := p.f.coefficient(i).toBig()
			for j, d := range row {
				if poller.Stopped() {
					return
				}
				cell := p.f.cells[i] + p.g.cells[startG+j]
				a.large[cell].Add(&a.large[cell], term.Mul(c, d))
				a.mark(cell)
			}
		}
	}
}

// collect moves the marked cells to a.out, largest monomial first.
func (p *product) collect(a *accumulator, pair runPair) {
	outer := slices.Clone(p.f.outerOf(pair.f))
	for k, w := range p.g.outerOf(pair.g) {
		outer[k] += w
	}
	for top := (p.cellCount - 1) >> 12; top >= 0; top-- {
		for a.summary[top] != 0 {
			middle := top<<6 + popHighest(&a.summary[top])
			for a.marks[middle] != 0 {
				cell := uint32(middle<<6 + popHighest(&a.marks[middle]))
				c := p.takeCell(a, cell)
				if c.isZero() {
					continue
				}
				monomial := a.out.push(outer, c)
				for k := len(p.radices) - 1; cell != 0; k-- {
					a.out.add(monomial, p.firstInner+k, int(cell%p.radices[k]))
					cell /= p.radices[k]
				}
			}
		}
	}
}

func (p *product) takeCell(a *accumulator, cell uint32) (c integer) {
	if p.inWords {
		c.words, a.words[cell] = a.words[cell], int128{}
		return c
	}
	c = fromBig(new(big.Int).Set(&a.large[cell]))
	a.large[cell].SetInt64(0)
	return c
}

func popHighest(w *uint64) int {
	bit := bits.Len64(*w) - 1
	*w &^= 1 << (bit & 63)
	return bit
}
