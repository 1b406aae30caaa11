package poly

import (
	"math/big"
	"slices"
	"sync"

	"github.com/nilform/nilform/internal/kernel/limb"
	"github.com/nilform/nilform/internal/kernel/store"
)

// longestRow is the most products that are added in one step.
const longestRow = 256

// A slotTable holds the sums of one range. Between ranges they are all 0.
type slotTable struct {
	of    *tableSum
	index monomialIndex
	slots [longestRow]int32

	words     []int128
	limbs     limb.Sums
	large     []big.Int
	largeBits int // of all those

	a, b, product big.Int
}

var slotTables = sync.Pool{New: func() any { return new(slotTable) }}

func newTable(s *tableSum) *slotTable {
	t := slotTables.Get().(*slotTable)
	t.of = s
	t.index.reset(s.words, min(s.products, rangeProducts)/8)
	t.limbs.Reset(s.sumBits)
	return t
}

func (t *slotTable) release() {
	t.of, t.large, t.largeBits = nil, nil, 0
	slotTables.Put(t)
}

// addRow adds term i of f times the terms of g from start up to end.
func (t *slotTable) addRow(p *tablePair, i, start, end int) {
	slots, n := t.slots[:end-start], t.of.words
	t.index.findProducts(slots, p.f.monomial(i), p.g.monomials[start*n:end*n])
	switch t.of.kind {
	case inWords:
		t.words = store.Lengthened(t.words, t.index.Len())
		addToSlots(t.words, slots, p.f.words[i].mul(p.multiplier.words), p.g.words[start:end])
	case inLimbs:
		t.limbs.Grow(t.index.Len())
		t.limbs.AddRow(slots, &p.left, i, &p.right, start)
	case inBig:
		t.large = store.Lengthened(t.large, t.index.Len())
		c := p.f.coefficient(i).mul(p.multiplier).inBig(&t.a)
		for j, slot := range slots {
			sum := &t.large[slot]
			t.largeBits -= sum.BitLen()
			sum.Add(sum, t.product.Mul(c, p.g.coefficient(start+j).inBig(&t.b)))
			t.largeBits += sum.BitLen()
		}
	}
}

// size estimates what the sums take, in the unit of the limit.
func (t *slotTable) size() float64 {
	length := t.of.sumBits
	if t.of.kind == inBig {
		length = t.largeBits / max(1, t.index.Len())
	}
	return estimateSize(float64(t.index.Len()), t.of.layout, float64(length))
}

//go:noinline
func addToSlots[Slot int32 | uint32](sums []int128, slots []Slot, c int128, coefficients []int128) {
	coefficients = coefficients[:len(slots)]
	for j, slot := range slots {
		sum := &sums[slot]
		*sum = sum.add(c.mul(coefficients[j]))
	}
}

// collect returns the sums in order, and leaves them 0.
func (t *slotTable) collect() *terms {
	piece := newTerms(t.of.variables, t.of.degree, t.index.Len())
	if t.of.kind != inWords {
		piece.large = slices.Grow(piece.large, t.index.Len())
	}
	var coefficients longIntegers
	for _, e := range t.index.sorted() {
		var c integer
		switch t.of.kind {
		case inWords:
			c.words = t.words[e.slot]
			t.words[e.slot] = int128{}
		case inLimbs:
			t.limbs.Take(e.slot, &t.product)
			c = coefficients.keep(&t.product)
		case inBig:
			c = coefficients.keep(&t.large[e.slot])
		}
		if !c.isZero() {
			piece.push(t.index.monomial(e.slot), c)
		}
	}
	return piece.trimmed()
}
